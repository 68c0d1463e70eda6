/* The part of its surface that a face covers, and the integrals over that.
 *
 * By Green's theorem an integral over the face is one round its loops, along one parameter, of the integral
 * along the other from a base line. On a closed surface that leaves open how often the whole is to be added.
 */
#pragma once

#include "geometry/integrals.h"
#include "geometry/outline.h"

typedef struct {
    Outline outline;
    int outer;              /* the parameter that the loops are integrated along */
    double base;            /* the value of the other that the inner integrals start from */
    int wholes;             /* how often the whole surface is added, signed as the loops are */
    bool side_is_unchecked; /* only its same_sense says on which side of its loops it lies */
    double low[2], high[2];
    Integrals integrals;
    VECTOR(struct Corner) polygon; /* made when first needed */
} Region;

/* False if the job has failed. */
bool region_of(Job *job, const Face *face, Region *region);

/* Where a line of constant outer parameter crosses the loops. */
typedef struct {
    const Region *region;
    VECTOR(struct Crossing) crossings;
} Column;

/* `column` starts zeroed, and can be used again. */
void region_column(Job *job, Region *region, double outer, Column *column);
bool column_has(const Column *column, double inner);
bool region_has(Job *job, Region *region, const double uv[2]);
