/* Some exporters write a cylinder as a spline, as a circle that is extruded, or as a line that is turned.
 * Three points and their normals give the only cylinder that it can be, and a grid of points tests that. */
#include "geometry/cylinders.h"

/* Normals that differ by less than this many radians do not show the axis. */
static const double MIN_BEND = 0.01;
/* Shares of the bounds. They are uneven, so that no pattern of a few waves passes for round. */
static const double SHARES[] = {0.02, 0.19, OFF_CENTRE, 0.57, 0.76, 0.98};
static const int FITTED[] = {0, 2, 4};

static Patch patch_at(const Surface *surface, const double low[2], const double high[2], size_t i, size_t k) {
    return surface_at(surface, (double[]){low[0] + (high[0] - low[0]) * SHARES[i],
                                          low[1] + (high[1] - low[1]) * SHARES[k]});
}

/* The centre of the circle through three points, as they are seen along `axis`. */
static Vector centre_of(const Vector points[3], Vector axis) {
    Vector a = minus(points[1], points[0]), b = minus(points[2], points[0]);
    a = along(a, axis, -dot(a, axis));
    b = along(b, axis, -dot(b, axis));
    return along(points[0], cross(along(times(b, dot(a, a)), a, -dot(b, b)), axis),
                 0.5 / dot(cross(a, b), axis));
}

bool fit_cylinder(const Surface *surface, const double low[2], const double high[2], Cylinder *cylinder) {
    Vector points[3], normals[3], axis = {0};
    for (int i = 0; i < 3; i++) {
        const Patch patch = patch_at(surface, low, high, FITTED[i], FITTED[i]);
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
    const double radius = distance(points[0], centre);
    for (size_t i = 0; i < COUNT(SHARES); i++) {
        for (size_t k = COUNT(SHARES); k--;) {
            const Vector point = patch_at(surface, low, high, i, k).point;
            if (!(fabs(length(cross(minus(point, centre), axis)) - radius) <= ACCURACY * radius))
                return false;
        }
    }
    *cylinder = (Cylinder){.axes = axes_round(centre, axis),
                           .radius = radius,
                           .faces_away = dot(normals[0], minus(points[0], centre)) > 0};
    return true;
}
