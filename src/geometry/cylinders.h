/* Recognising a cylinder that is written as another kind of surface. */
#pragma once

#include "geometry/surface.h"

typedef struct {
    Axes axes; /* z is its axis */
    double radius;
    bool faces_away; /* the surface's normal points away from the axis */
} Cylinder;

/* Whether the part of the surface between these parameters lies on a cylinder, to within ACCURACY of its
 * diameter. */
bool fit_cylinder(const Surface *surface, const double low[2], const double high[2], Cylinder *cylinder);
