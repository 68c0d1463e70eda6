/* Whether a point of a surface is in a face, by counting the loops that a line through the point crosses. */
#pragma once

#include "geometry/outline.h"

/* A face as the part of its surface that lies between a base line and its loops. */
typedef struct {
    Outline outline;
    int outer;   /* the parameter that runs along the base line */
    double base; /* the value of the other (inner) parameter on the base line */
    int wholes;  /* how often the whole surface is added, signed as the loops are */
    double low[2], high[2];
    VECTOR(struct Corner) polygon; /* made when first needed */
} Coverage;

/* Sets the bounds, `low` and `high`, from the other fields. */
void coverage_bound(Coverage *coverage);

/* Where a line of constant outer parameter crosses the loops. */
typedef struct {
    const Coverage *coverage;
    VECTOR(struct Crossing) crossings;
} Column;

/* Finds the crossings at `outer`. `column` starts zeroed, and can be used again. */
void coverage_column(Job *job, Coverage *coverage, double outer, Column *column);
/* The winding number of the column's point at `inner`: 0 outside a sound face, and 1 or -1 within the face.
 * The chain `ignored`, which may be null, does not count. */
int column_count(const Column *column, double inner, const Chain *ignored);
/* Whether the point is in the face. On a loop, or very near a loop, the answer can go either way. */
bool coverage_has(Job *job, Coverage *coverage, const double uv[2]);

typedef enum { POINT_OUTSIDE, POINT_ON_BORDER, POINT_INSIDE } Containment;

/* Tests four points round `uv`, and gives POINT_ON_BORDER unless they all agree. So a point of a seam or a
 * pole is inside if the face surrounds the point. */
Containment coverage_holds(Job *job, Coverage *coverage, const double uv[2]);
/* Moves `value` into the bounds, by whole periods where it can, and keeps it a little clear of their ends. */
double coverage_nudge(const Coverage *coverage, int axis, double value);
