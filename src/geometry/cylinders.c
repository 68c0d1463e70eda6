/* Some exporters write a cylinder as a spline, as a circle that is extruded, or as a line that is turned.
 * Three points and their normals give the only cylinder that it can be, and a grid of points tests that. */
#include "geometry/cylinders.h"

/* Normals that differ by less than this many radians do not show the axis. */
static const double MIN_BEND = 0.01;
/* The surface may be off the cylinder by ACCURACY of the radius, but by no more than this share of the body's
 * size. Otherwise a bump in a flat face would pass, on a cylinder of a huge radius. */
static const double MAX_ROUNDNESS_ERROR = 2e-4;
/* Shares of the bounds. They are well apart even on a whole circle. */
static const double FITTED[] = {0.02, OFF_CENTRE, 0.76};
/* A bump of a spline is never narrower than one stretch between knots. */
enum { POINTS_PER_STRETCH = 2, MIN_POINTS_ACROSS = 6 };

typedef VECTOR(double) Parameters;

static Parameters spread_over(Job *job, const Range *range, double low, double high) {
    const int each =
        MAX(POINTS_PER_STRETCH, MIN_POINTS_ACROSS / range_count(range, low, high, MIN_POINTS_ACROSS));
    Parameters values = {0};
    for (double from = low, to; from < high && job_spend(job, each); from = to) {
        to = range_next(range, from, high);
        for (int i = 0; i < each; i++)
            PUSH_IN(job->arena, values, from + (to - from) * (i + OFF_CENTRE) / each);
    }
    return values;
}

static bool lies_on(Job *job, const Surface *surface, const double low[2], const double high[2],
                    const Cylinder *cylinder) {
    const double tolerance = MIN(ACCURACY * cylinder->radius, MAX_ROUNDNESS_ERROR * job->size);
    const Arena mark = *job->arena;
    const Parameters us = spread_over(job, &surface->ranges[0], low[0], high[0]),
                     vs = spread_over(job, &surface->ranges[1], low[1], high[1]);
    bool fits = us.count && vs.count;
    for (size_t i = 0; fits && i < us.count * vs.count; i++) {
        const Vector point = surface_at(surface, (double[]){us.at[i / vs.count], vs.at[i % vs.count]}).point;
        fits = job_spend(job, surface_cost(surface)) &&
               fabs(length(cross(minus(point, cylinder->axes.origin), cylinder->axes.z)) -
                    cylinder->radius) <= tolerance;
    }
    arena_release(job->arena, mark);
    return fits;
}

/* The centre of the circle through three points, as they are seen along `axis`. */
static Vector centre_of(const Vector points[3], Vector axis) {
    Vector a = minus(points[1], points[0]), b = minus(points[2], points[0]);
    a = along(a, axis, -dot(a, axis));
    b = along(b, axis, -dot(b, axis));
    return along(points[0], cross(along(times(b, dot(a, a)), a, -dot(b, b)), axis),
                 0.5 / dot(cross(a, b), axis));
}

bool fit_cylinder(Job *job, const Surface *surface, const double low[2], const double high[2],
                  Cylinder *cylinder) {
    Vector points[3], normals[3], axis = {0};
    for (int i = 0; i < 3; i++) {
        const Patch patch = surface_at(surface, (double[]){low[0] + (high[0] - low[0]) * FITTED[i],
                                                           low[1] + (high[1] - low[1]) * FITTED[i]});
        points[i] = patch.point;
        normals[i] = normalised(cross(patch.by[0], patch.by[1]));
    }
    for (int i = 0; i < 3; i++) {
        const Vector bend = cross(normals[i], normals[(i + 1) % 3]);
        axis = length(bend) > length(axis) ? bend : axis;
    }
    if (!(length(axis) > MIN_BEND))
        return false;
    axis = normalised(axis);
    const Vector centre = centre_of(points, axis);
    *cylinder = (Cylinder){.axes = axes_round(centre, axis),
                           .radius = distance(points[0], centre),
                           .faces_away = dot(normals[0], minus(points[0], centre)) > 0};
    return lies_on(job, surface, low, high, cylinder);
}
