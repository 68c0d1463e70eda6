/* B-spline curves and surfaces, rational or not. */
#pragma once

#include "geometry/range.h"

enum { MAX_DEGREE = 32 };

/* The basis of a spline with `count` control points. There are count + degree + 1 knots. */
typedef struct {
    int degree;
    size_t count;
    const double *knots;
} Basis;

/* A control point, multiplied by its weight. */
typedef struct {
    Vector point;
    double weight;
} Control;

static inline Vector control_point(Control control) {
    return times(control.point, 1 / control.weight);
}

/* Null, or what is wrong with the knots. */
const char *basis_check(const Basis *basis);
Range basis_range(const Basis *basis, bool rational);

/* The basis functions that are not zero at some parameter, and their derivatives. */
typedef struct {
    size_t first;
    double values[MAX_DEGREE + 1], slopes[MAX_DEGREE + 1];
} Blend;

/* Here and below, a parameter must be in the range. */
void basis_blend(const Basis *basis, double t, Blend *out);
Vector spline_curve_at(const Basis *basis, const Control *controls, double t, Vector *tangent);

/* A point of a surface, and its derivatives by u and v. */
typedef struct {
    Vector point, by[2];
} Patch;

/* The controls run through v fastest. */
Patch spline_surface_at(const Basis bases[2], const Control *controls, double u, double v);
/* As spline_surface_at(), for the first `count` values of parameter `axis`, with the other parameter held.
 * This is quickest if the values lie in the same span. */
void spline_isoline_at(const Basis bases[2], const Control *controls, int axis, const Blend *held,
                       const double ts[MAX_NODES], int count, Patch *out);
