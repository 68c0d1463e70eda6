/* Finding the loops of a face that run the wrong way round.
 *
 * A face lies to the left of each of its loops, so a hole runs against its rim. A hole that runs with its rim
 * would be added to the face instead of being taken away. Loops are named by their places in the face. */
#pragma once

#include "geometry/coverage.h"

/* The fault of a face whose loops cannot be mended. */
#define LOOPS_DISAGREE "has loops that disagree on which side of them it lies"

/* Of two rims that go round the surface the same way, one. More rims than that fail the job. */
Indexes find_backward_rims(Job *job, const Coverage *coverage);
/* Those that run like a rim within the face, or like a hole outside it. `facing` is the sign of the face's
 * area, and the chains have theirs. */
Indexes find_backward_holes(Job *job, Coverage *coverage, int facing);

/* For a flat face whose loops are polygons. Returns the integrals, with such loops turned round. */
Integrals integrate_polygons(Job *job, const Face *face);
