/* Whether a point of a surface is in a face, by counting the loops that a line through the point crosses. */
#pragma once

#include "geometry/outline.h"

/* A face as the part of its surface that lies between a base line and its loops. */
typedef struct {
    Outline outline;
    int outer;   /* the parameter that runs along the base line */
    double base; /* the value of the other, inner parameter there */
    int wholes;  /* how often the whole surface is added, signed as the loops are */
    double low[2], high[2];
    VECTOR(struct Corner) polygon; /* made when first needed */
} Coverage;

/* Sets `low` and `high` from the rest. */
void coverage_bound(Coverage *coverage);

/* Where a line of constant outer parameter crosses the loops. */
typedef struct {
    const Coverage *coverage;
    VECTOR(struct Crossing) crossings;
} Column;

/* `column` starts zeroed, and can be used again. */
void coverage_column(Job *job, Coverage *coverage, double outer, Column *column);
/* How often the loops take in the point: 0 outside a sound face, and 1 or -1 within it. The chain `ignored`,
 * which may be null, does not count. */
int column_count(const Column *column, double inner, const Chain *ignored);
/* On a loop or very near to one, the answer can be either. */
bool coverage_has(Job *job, Coverage *coverage, const double uv[2]);

typedef enum { POINT_OUTSIDE, POINT_ON_BORDER, POINT_INSIDE } Containment;

/* Judges by four points round `uv`, which must all agree. So a seam or a pole is inside if the face lies
 * round it. */
Containment coverage_holds(Job *job, Coverage *coverage, const double uv[2]);
/* The value that stands for `value` within the bounds, and is not quite on them. */
double coverage_nudge(const Coverage *coverage, int axis, double value);
