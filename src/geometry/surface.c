/* Evaluates each kind of surface, with its derivatives by u and v, and works out the ranges of those
 * parameters. Points along a line of constant u or v share part of the work, which speeds up integration. */
#include "geometry/surface.h"

/* Two sides of a spline are one seam if they are this close, as a share of its size. A wider crack could hold
 * a true gap, such as the slit of a spring pin. */
static const double SEAM_WIDTH = 1e-6;
/* The step of a difference, as a share of the range: near the square root of a double's precision, where
 * rounding and curvature spoil the derivative about equally. */
static const double DIFFERENCE_STEP = 1e-7;
enum { CLOSURE_SAMPLES = 5, POLE_SAMPLES = 4 };

static bool sides_meet(const Surface *surface, int axis, double tolerance) {
    const Range *own = &surface->ranges[axis], *other = &surface->ranges[!axis];
    for (int i = 0; i < CLOSURE_SAMPLES; i++) {
        double low[2], high[2];
        low[axis] = own->low;
        high[axis] = own->high;
        low[!axis] = high[!axis] = other->low + range_period(other) * (i + OFF_CENTRE) / CLOSURE_SAMPLES;
        if (distance(surface_base_at(surface, low).point, surface_base_at(surface, high).point) > tolerance)
            return false;
    }
    return true;
}

static void prepare_spline(Surface *surface) {
    Box box = EMPTY_BOX;
    bool rational = false;
    for (size_t i = 0; i < surface->bases[0].count * surface->bases[1].count; i++) {
        box_add(&box, control_point(surface->controls[i]));
        rational |= surface->controls[i].weight != surface->controls->weight;
    }
    surface->bounds = box;
    for (int axis = 0; axis < 2; axis++)
        surface->ranges[axis] = basis_range(&surface->bases[axis], rational);
    for (int axis = 0; axis < 2; axis++)
        surface->ranges[axis].periodic = sides_meet(surface, axis, SEAM_WIDTH * box_diagonal(&box));
}

void surface_prepare(Surface *surface) {
    Range *u = &surface->ranges[0], *v = &surface->ranges[1];
    *u = surface->kind == PLANE       ? STRAIGHT_RANGE
         : surface->kind == EXTRUSION ? surface->profile->range
                                      : ANGLE_RANGE;
    *v = surface->kind == TORUS        ? ANGLE_RANGE
         : surface->kind == REVOLUTION ? surface->profile->range
                                       : STRAIGHT_RANGE;
    if (surface->kind == TORUS && surface->radius <= surface->minor_radius) { /* the tube meets the axis */
        v->high = acos(MIN(1, -surface->radius / surface->minor_radius));
        v->low = -v->high;
        v->periodic = false;
    }
    if (surface->kind == SPLINE_SURFACE)
        prepare_spline(surface);
}

bool surface_trim(Surface *surface) {
    for (int axis = 0; axis < 2; axis++) {
        if (isnan(surface->trims[axis].low))
            return false;
        if (surface->trims[axis].low < surface->trims[axis].high)
            range_cut(&surface->ranges[axis], surface->trims[axis]);
    }
    return true;
}

/* The point at `radius` from the axis and `height` along it, with the derivatives of those two by v. */
static inline Patch turned(const Axes *axes, Angle u, double radius, double height, double by_radius,
                           double by_height) {
    double c = u.cosine, s = u.sine;
    Vector outward = along(times(axes->x, c), axes->y, s), round = along(times(axes->y, c), axes->x, -s);
    return (Patch){.point = along(along(axes->origin, outward, radius), axes->z, height),
                   .by = {times(round, radius), along(times(outward, by_radius), axes->z, by_height)}};
}

static inline Patch cone_at(const Surface *cone, Angle u, double v) {
    return turned(&cone->axes, u, cone->radius + v * cone->slope, v, cone->slope, 1);
}

static inline Patch torus_at(const Surface *torus, Angle u, Angle v) {
    double c = torus->minor_radius * v.cosine, s = torus->minor_radius * v.sine;
    return turned(&torus->axes, u, torus->radius + c, s, -s, c);
}

static Vector rotated(Vector vector, Vector axis, Angle by) {
    double c = by.cosine, s = by.sine;
    return along(along(times(vector, c), cross(axis, vector), s), axis, dot(axis, vector) * (1 - c));
}

static Patch revolution_at(const Surface *surface, double u, double v) {
    const Axes *axes = &surface->axes;
    Angle turn = angle_of(u);
    Vector tangent,
        arm = rotated(minus(curve_at(surface->profile, v, &tangent), axes->origin), axes->z, turn);
    return (Patch){.point = plus(axes->origin, arm),
                   .by = {cross(axes->z, arm), rotated(tangent, axes->z, turn)}};
}

Patch surface_base_at(const Surface *surface, const double uv[2]) {
    const Axes *axes = &surface->axes;
    const double u = uv[0], v = uv[1];
    switch (surface->kind) {
    case PLANE:
        return (Patch){.point = along(along(axes->origin, axes->x, u), axes->y, v), .by = {axes->x, axes->y}};
    case CONE:
        return cone_at(surface, angle_of(u), v);
    case TORUS:
        return torus_at(surface, angle_of(u), angle_of(v));
    case EXTRUSION: {
        Vector tangent, point = curve_at(surface->profile, u, &tangent);
        return (Patch){.point = along(point, axes->z, v), .by = {tangent, axes->z}};
    }
    case REVOLUTION:
        return revolution_at(surface, u, v);
    default:
        return spline_surface_at(surface->bases, surface->controls, range_wrap(&surface->ranges[0], u),
                                 range_wrap(&surface->ranges[1], v));
    }
}

static Vector normal_at(const Surface *surface, double u, double v) {
    Patch patch = surface_base_at(surface, (double[]){u, v});
    return normalised(cross(patch.by[0], patch.by[1]));
}

/* An offset takes the derivatives of the normal, which are found by differences. */
Patch surface_at(const Surface *surface, const double uv[2]) {
    Patch patch = surface_base_at(surface, uv);
    if (surface->offset == 0)
        return patch;
    Vector normal = normalised(cross(patch.by[0], patch.by[1]));
    patch.point = along(patch.point, normal, surface->offset);
    for (int axis = 0; axis < 2; axis++) {
        const Range *range = &surface->ranges[axis];
        double step = DIFFERENCE_STEP * (isfinite(range->high) ? range_period(range) : 1 + fabs(uv[axis]));
        step = uv[axis] + step > range->high ? -step : step;
        Vector moved = normal_at(surface, uv[0] + (axis ? 0 : step), uv[1] + (axis ? step : 0));
        patch.by[axis] = along(patch.by[axis], minus(moved, normal), surface->offset / step);
    }
    return patch;
}

Vector surface_point(const Surface *surface, double u_share, double v_share) {
    const Range *u = &surface->ranges[0], *v = &surface->ranges[1];
    const double uv[] = {u->low + range_period(u) * u_share, v->low + range_period(v) * v_share};
    return surface_at(surface, uv).point;
}

void isoline_init(Isoline *line, const Surface *surface, int axis, double held) {
    line->surface = surface;
    line->axis = axis;
    line->held = held;
    if (surface->kind == CONE || surface->kind == TORUS)
        line->angle = angle_of(held);
    if (surface->kind == SPLINE_SURFACE)
        basis_blend(&surface->bases[!axis], range_wrap(&surface->ranges[!axis], held), &line->blend);
}

void isoline_at(const Isoline *line, const double *ts, int count, Patch *out) {
    const Surface *surface = line->surface;
    const int axis = line->axis;
    const bool plain = surface->offset == 0;
    if (plain && surface->kind == SPLINE_SURFACE) {
        double wrapped[MAX_NODES] = {0};
        for (int i = 0; i < count; i++)
            wrapped[i] = range_wrap(&surface->ranges[axis], ts[i]);
        spline_isoline_at(surface->bases, surface->controls, axis, &line->blend, wrapped, count, out);
        return;
    }
    for (int i = 0; i < count; i++) {
        if (plain && axis && surface->kind == CONE)
            out[i] = cone_at(surface, line->angle, ts[i]);
        else if (plain && axis && surface->kind == TORUS)
            out[i] = torus_at(surface, line->angle, angle_of(ts[i]));
        else
            out[i] = surface_at(surface, (double[]){axis ? line->held : ts[i], axis ? ts[i] : line->held});
    }
}

int surface_cost(const Surface *surface) {
    int degree = surface->profile ? surface->profile->basis.degree
                                  : surface->bases[0].degree + surface->bases[1].degree;
    return (1 + degree * degree / 8) * (surface->offset == 0 ? 1 : 3);
}

bool surface_has_pole(const Surface *surface, int axis, double value, double tolerance) {
    const Range *other = &surface->ranges[!axis];
    if (!isfinite(value) || !isfinite(other->high))
        return false;
    Box box = EMPTY_BOX;
    for (int i = 0; i < POLE_SAMPLES; i++) {
        double uv[2];
        uv[axis] = value;
        uv[!axis] = other->low + range_period(other) * i / POLE_SAMPLES;
        box_add(&box, surface_base_at(surface, uv).point);
    }
    return box_diagonal(&box) <= tolerance;
}
