/* B-spline curves and surfaces, rational or not. */
#pragma once

#include "geometry/range.h"

enum { MAX_DEGREE = 32 };

/* It has `count` control points, and count + degree + 1 knots. */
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

/* Null, or what is wrong with the knots. */
const char *basis_check(const Basis *basis);
Range basis_range(const Basis *basis, bool rational);

/* `t` must be in the range. */
Vector spline_curve_at(const Basis *basis, const Control *controls, double t, Vector *tangent);

/* A point of a surface, and its derivatives by u and v. */
typedef struct {
    Vector point, by[2];
} Patch;

/* The controls run through v fastest. */
Patch spline_surface_at(const Basis bases[2], const Control *controls, double u, double v);
