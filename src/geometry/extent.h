/* How far edges and faces reach: a tight box, and points from which one in any other frame follows. */
#pragma once

#include "geometry/coverage.h"

void box_add_edge(Job *job, Box *box, Segment edge);

typedef struct {
    Box box;
    /* For each side that a smooth top of the face has moved: 1 if the surface's normal points out of the box
     * there, and -1 if it points in. */
    int normals[BOX_SIDES];
} Reach;

/* Widens a box that holds the face's edges. It saves work if the box holds all the body's edges. */
void reach_over_face(Job *job, Reach *reach, Coverage *coverage);

/* These add points so close that nothing stands further than `tolerance` outside their convex hull. The
 * points of an edge are in order along it. */
void sample_edge(Job *job, Points *points, Segment edge, double tolerance);
void sample_face(Job *job, Points *points, Coverage *coverage, double tolerance);
