/* Curves, with the parameters of ISO 10303-42, and the stretches of them that edges are. */
#pragma once

#include "geometry/spline.h"

/* A right-handed frame. */
typedef struct {
    Vector origin, x, y, z;
} Axes;

static inline Vector axes_apply(const Axes *axes, Vector point) {
    return along(along(along(axes->origin, axes->x, point.x), axes->y, point.y), axes->z, point.z);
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

/* Sets `range` from the rest. A spline is periodic if its ends meet, whatever the file says. */
void curve_prepare(Curve *curve);
/* Makes curve_project() quick on a long spline. */
void curve_index(Curve *curve, Arena *arena);
Vector curve_at(const Curve *curve, double t, Vector *tangent);
/* The parameter of the nearest point. */
double curve_project(const Curve *curve, Vector point);

/* It runs from one parameter to the other, which may be the lower. */
typedef struct {
    const Curve *curve;
    double from, to;
} Segment;

/* The point that share of the way along, by the parameter. */
static inline Vector segment_point(Segment segment, double share) {
    Vector tangent;
    return curve_at(segment.curve, segment.from + (segment.to - segment.from) * share, &tangent);
}

/* On a closed curve it goes round in the direction given, and a whole turn if the parameters are equal. */
Segment segment_between(const Curve *curve, double from, double to, bool forward);
/* The same between two points, which are `same` if they are one vertex. */
Segment segment_joining(const Curve *curve, Vector start, Vector end, bool forward, bool same);
