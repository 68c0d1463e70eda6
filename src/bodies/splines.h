/* Reading the knots and control points of B-splines. */
#pragma once

#include "bodies/loader.h"

/* Returns the control points and fills in `bases`: one basis for a b_spline_curve or a polyline, and two for
 * a b_spline_surface, as `dimensions` says. Null after a fault. */
const Control *load_spline(Loader *loader, const Element *spline, Basis *bases, int dimensions);
