/* Reading the knots and control points of B-splines. */
#pragma once

#include "bodies/loader.h"

/* Of a b_spline_curve or a polyline, or with two bases of a b_spline_surface. Null after a fault. */
const Control *load_spline(Loader *loader, const Element *spline, Basis *bases, int dimensions);
