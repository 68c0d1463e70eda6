/* Finding the loops of a face that run the wrong way round.
 *
 * A face lies to the left of each of its loops, so a hole runs against its rim. A hole that runs with its rim
 * would be added to the face instead of being taken away. Loops are named by their places in the face. */
#pragma once

#include "geometry/coverage.h"

/* The fault of a face whose loops cannot be mended. */
#define LOOPS_DISAGREE "has loops that disagree on which side of them it lies"

/* If two rims go round the surface the same way, returns the first of them. With more than two such rims the
 * job fails. */
Indexes find_backward_rims(Job *job, const Coverage *coverage);
/* Returns the loops that lie within the face but run like a rim, or lie outside it but run like a hole.
 * `facing` is the sign of the face's area. Each chain's `area` must be set. */
Indexes find_backward_holes(Job *job, Coverage *coverage, int facing);

/* Integrates a flat face whose loops are polygons. A loop that runs the wrong way counts as if it were turned
 * round. */
Integrals integrate_polygons(Job *job, const Face *face);
