/* Recognising a cylinder that is written as another kind of surface. */
#pragma once

#include "geometry/brep.h"

typedef struct {
    Axes axes; /* z is its axis */
    double radius;
    bool faces_away; /* the surface's normal points away from the axis */
} Cylinder;

/* Whether the part of the surface between these parameters lies on a cylinder. */
bool fit_cylinder(Job *job, const Surface *surface, const double low[2], const double high[2],
                  Cylinder *cylinder);
