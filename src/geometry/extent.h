/* How far edges and faces reach: a tight box, and points from which one in any other frame follows. */
#pragma once

#include "geometry/coverage.h"
#include "geometry/projection.h"

void box_add_edge(Job *job, Box *box, Segment edge);
/* For what the face's edges do not reach. Add all of those first: it saves work. */
void box_add_face(Job *job, Box *box, Coverage *coverage);

/* These add points so close that nothing stands further than `tolerance` outside their convex hull. The
 * points of an edge are in order along it. */
void sample_edge(Job *job, Points *points, Segment edge, double tolerance);
void sample_face(Job *job, Points *points, Coverage *coverage, double tolerance);
