/* The part of its surface that a face covers, and the integrals over that.
 *
 * By Green's theorem an integral over the face is one round its loops, along one parameter, of the integral
 * along the other from a base line. On a closed surface that leaves open how often the whole is to be added.
 */
#pragma once

#include "geometry/coverage.h"

typedef struct {
    Coverage coverage;
    bool side_is_unchecked; /* only its same_sense says on which side of its loops it lies */
    Integrals integrals;
} Region;

/* False if the job has failed. */
bool region_of(Job *job, const Face *face, Region *region);
