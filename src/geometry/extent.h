/* How far edges and faces reach: a tight box, and sample points that give the box in any other frame. */
#pragma once

#include "geometry/coverage.h"

/* All boxes here are in the job's frame. */
void box_add_edge(Job *job, Box *box, Segment edge);

typedef struct {
    Box box;
    /* For each side of the box that a smooth top of the face has moved: 1 if the surface's normal points out
     * of the box there, and -1 if the normal points in. */
    int normals[BOX_SIDES];
} Reach;

/* False if no face on that surface can reach out of the box. */
bool surface_may_reach_out(Job *job, const Box *box, const Surface *surface);
/* Widens `reach->box`, which must hold the face's edges, to hold the whole face. This is quicker if the box
 * already holds all the body's edges. */
void reach_over_face(Job *job, Reach *reach, Coverage *coverage);

/* These two add sample points, so close together that nothing stands further than `tolerance` outside their
 * convex hull. The points of an edge are in order along the edge. */
void sample_edge(Job *job, Points *points, Segment edge, double tolerance);
void sample_face(Job *job, Points *points, Coverage *coverage, double tolerance);
