/* Finding the parameters of the points along a loop. */
#pragma once

#include "geometry/brep.h"

/* Set `job` and `surface`, and zero the rest. */
typedef struct {
    Job *job;
    const Surface *surface;
    bool started;
    double uv[2];    /* of the last point; on a periodic range, the value nearest to the point before */
    double gap;      /* between the last point and the surface */
    double speed[2]; /* about how far the surface moves there for a unit of each parameter */
    VECTOR(struct Seed) seeds;
} Projector;

/* Moves `uv` to the point of the surface that is nearest to `point`. */
void project(Projector *projector, Vector point);
