/* Curves, with the parameters of ISO 10303-42, and the stretches of them that edges are. */
#pragma once

#include "geometry/spline.h"

/* A right-handed frame. */
typedef struct {
    Vector origin, x, y, z;
} Axes;

#define STANDARD_AXES ((Axes){.x.x = 1, .y.y = 1, .z.z = 1})

static inline Vector axes_apply(const Axes *axes, Vector point) {
    return along(along(along(axes->origin, axes->x, point.x), axes->y, point.y), axes->z, point.z);
}

/* The parts of `vector` along the three axes. The origin plays no part. */
static inline Vector axes_resolve(const Axes *axes, Vector vector) {
    return (Vector){dot(vector, axes->x), dot(vector, axes->y), dot(vector, axes->z)};
}

/* Some frame whose z axis is `z`, which has length 1. */
static inline Axes axes_round(Vector origin, Vector z) {
    const Vector x = perpendicular_to(z);
    return (Axes){.origin = origin, .x = x, .y = cross(z, x), .z = z};
}

typedef enum { LINE, ELLIPSE, HYPERBOLA, PARABOLA, SPLINE_CURVE } CurveKind;

typedef struct {
    CurveKind kind;
    Axes axes;   /* a line runs along x, which need not be of unit length */
    double a, b; /* the semi-axes; a parabola has only its focal distance */
    Basis basis;
    const Control *controls;
    Range range;
    const Box *index; /* of a long spline: a binary tree of boxes round its parts, root first; or null */
} Curve;

/* Sets `range` from the other fields. A spline is periodic if its ends meet, whatever the file says. */
void curve_prepare(Curve *curve);
/* Makes curve_project() quick on a long spline. */
void curve_index(Curve *curve, Arena *arena);
Vector curve_at(const Curve *curve, double t, Vector *tangent);
/* The parameter of the nearest point. */
double curve_project(const Curve *curve, Vector point);

/* The part of a curve between two parameters. `to` may be lower than `from`. */
typedef struct {
    const Curve *curve;
    double from, to;
} Segment;

/* The point at `share` of the way from `from` to `to`, measured by the parameter. */
static inline Vector segment_point(Segment segment, double share) {
    Vector tangent;
    return curve_at(segment.curve, segment.from + (segment.to - segment.from) * share, &tangent);
}

/* The segment between two parameters. On a closed curve the segment goes round in the direction given, and
 * makes a whole turn if the parameters are equal. */
Segment segment_between(const Curve *curve, double from, double to, bool forward);
/* As segment_between(), but between two points. `same` tells that they are a single vertex. */
Segment segment_joining(const Curve *curve, Vector start, Vector end, bool forward, bool same);
