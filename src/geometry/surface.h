/* Surfaces. Their normals, by[0] x by[1], point as in ISO 10303-42. */
#pragma once

#include "geometry/curve.h"

typedef enum { PLANE, CONE, TORUS, EXTRUSION, REVOLUTION, SPLINE_SURFACE } SurfaceKind;

/* A cylinder is a cone of no slope, and a sphere a torus of no radius. */
typedef struct {
    SurfaceKind kind;
    Axes axes;     /* an extrusion runs along z, and a revolution turns about it */
    double radius; /* negative for the inner sheet of a torus that cuts itself */
    double slope, minor_radius;
    const Curve *profile;
    Basis bases[2];
    const Control *controls;
    Box bounds;    /* of a spline's control points; the spline lies within this box */
    double offset; /* along the normal */
    Range ranges[2];
    /* The part of each range that the file trims the surface to: empty if the file names no part, and NaN if
     * the part cannot be read. A face that has edges is bounded by its edges instead. */
    Interval trims[2];
    bool normal_is_unsure; /* the file may mean the opposite normal */
} Surface;

/* Sets `ranges` and `bounds` from the other fields. A spline is periodic where its sides meet, whatever the
 * file says. */
void surface_prepare(Surface *surface);
Patch surface_at(const Surface *surface, const double uv[2]);
/* The point at those shares of the two ranges, which must be finite. */
Vector surface_point(const Surface *surface, double u_share, double v_share);
/* As surface_at(), without the offset. */
Patch surface_base_at(const Surface *surface, const double uv[2]);

/* A line along which parameter `axis` runs and the other is held, with what its points have in common. */
typedef struct {
    const Surface *surface;
    int axis;
    double held;
    Angle angle;
    Blend blend;
} Isoline;

void isoline_init(Isoline *line, const Surface *surface, int axis, double held);
/* As surface_at(), for up to MAX_NODES values of the parameter that runs. */
void isoline_at(const Isoline *line, const double *ts, int count, Patch *out);

/* Cuts `ranges` to `trims`. False if the trims could not be read. */
bool surface_trim(Surface *surface);

/* What one evaluation costs, as a multiple of a plane's. */
int surface_cost(const Surface *surface);

static inline bool surface_is_sphere(const Surface *surface) {
    return surface->kind == TORUS && surface->radius == 0;
}

/* Whether each point of the surface is on a straight line within the surface. A face then reaches no further
 * than its edges. */
static inline bool surface_is_ruled(const Surface *surface) {
    return surface->kind == PLANE || surface->kind == CONE || surface->kind == EXTRUSION;
}

/* Whether all points with that value of parameter `axis` coincide, to within `tolerance`. */
bool surface_has_pole(const Surface *surface, int axis, double value, double tolerance);
