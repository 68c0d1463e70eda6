#include "geometry/rays.h"

#include "geometry/grid.h"

enum { NEWTON_STEPS = 12, TESTS_PER_EFFORT = 16 };

Ray ray_from(Vector origin, uint32_t lump, int number) {
    double height = fmod((number + 1) * OFF_CENTRE, 1), radius = sqrt(1 - height * height);
    Angle angle = angle_of(number + 1);
    Vector z = {radius * angle.cosine, radius * angle.sine, height}, x = {-angle.sine, angle.cosine, 0};
    return (Ray){.axes = {origin, x, cross(z, x), z}, .lump = lump};
}

static Vector seen_along(const Ray *ray, Vector direction) {
    return (Vector){dot(direction, ray->axes.x), dot(direction, ray->axes.y), dot(direction, ray->axes.z)};
}

/* In the ray's frame, where the ray is the z axis. */
static Vector seen_from(const Ray *ray, Vector point) {
    return seen_along(ray, minus(point, ray->axes.origin));
}

static void count_crossing(const Job *job, Ray *ray, double z) {
    ray->starts_on_a_face |= fabs(z) <= ON_THE_FACE * job->size;
    *(z > 0 ? &ray->ahead : &ray->behind) ^= true;
}

void rays_cross_triangle(Job *job, Rays *rays, uint32_t lump, const Vector corners[3]) {
    if (!job_spend(job, 1 + (int64_t)rays->count / TESTS_PER_EFFORT))
        return;
    EACH (ray, *rays) {
        if (ray->lump == lump)
            continue;
        Vector a = seen_from(ray, corners[0]), b = seen_from(ray, corners[1]), c = seen_from(ray, corners[2]);
        double at_a = cross(b, c).z, at_b = cross(c, a).z, at_c = cross(a, b).z; /* barycentric weights */
        if (at_a * at_b > 0 && at_a * at_c > 0)
            count_crossing(job, ray, (at_a * a.z + at_b * b.z + at_c * c.z) / (at_a + at_b + at_c));
    }
}

/* Newton's method from `uv`. Returns how far along the ray the surface is there, or NaN. */
static double find_crossing(Job *job, const Ray *ray, const Surface *surface, double uv[2]) {
    for (int i = 0; i < NEWTON_STEPS && job_spend(job, surface_cost(surface)); i++) {
        const Patch patch = surface_at(surface, uv);
        Vector point = seen_from(ray, patch.point), by_u = seen_along(ray, patch.by[0]),
               by_v = seen_along(ray, patch.by[1]);
        if (hypot(point.x, point.y) <= FLOAT_NOISE * job->size)
            return point.z;
        double determinant = cross(by_u, by_v).z;
        uv[0] -= cross(point, by_v).z / determinant;
        uv[1] -= cross(by_u, point).z / determinant;
        if (!isfinite(uv[0] + uv[1]))
            break;
    }
    return NAN;
}

static bool passes_near(const Ray *ray, const Box *box, double margin) {
    Vector middle = seen_from(ray, box_middle(box));
    double radius = box_diagonal(box) / 2 + margin;
    return middle.x * middle.x + middle.y * middle.y <= radius * radius;
}

/* A crossing counts for the cell that it lies in, so none counts twice. */
static void cross_cell(Job *job, Ray *ray, const Grid *grid, int i, int k) {
    const Interval u = {grid_value(grid, 0, i), grid_value(grid, 0, i + 1)},
                   v = {grid_value(grid, 1, k), grid_value(grid, 1, k + 1)};
    double uv[] = {(u.low + u.high) / 2, (v.low + v.high) / 2};
    double z = find_crossing(job, ray, &grid->coverage->outline.surface, uv);
    if (!isnan(z) && uv[0] >= u.low && uv[0] < u.high && uv[1] >= v.low && uv[1] < v.high &&
        coverage_has(job, grid->coverage, uv))
        count_crossing(job, ray, z);
}

static void cross_grid(Job *job, Ray *ray, const Grid *grid, double margin) {
    for (int i = 0; i < grid->steps[0] && job_spend(job, grid->steps[1]); i++) {
        for (int k = 0; k < grid->steps[1]; k++) {
            Box cell = EMPTY_BOX;
            for (int corner = 0; corner < 4; corner++)
                box_add(&cell, grid_point(grid, i + corner / 2, k + corner % 2));
            if (passes_near(ray, &cell, margin))
                cross_cell(job, ray, grid, i, k);
        }
    }
}

void rays_cross_face(Job *job, Rays *rays, uint32_t lump, Coverage *coverage) {
    const Grid grid = coarse_grid(job, coverage);
    const double margin = 2 * (grid.sag[0] + grid.sag[1]);
    Box box = EMPTY_BOX;
    for (int i = 0; i < (grid.steps[0] + 1) * (grid.steps[1] + 1); i++)
        box_add(&box, grid.points[i]);
    job_spend(job, (int64_t)rays->count / TESTS_PER_EFFORT);
    EACH (ray, *rays)
        if (ray->lump != lump && passes_near(ray, &box, margin))
            cross_grid(job, ray, &grid, margin);
}

Containment ray_verdict(const Ray *ray) {
    return ray->starts_on_a_face || ray->ahead != ray->behind ? NEAR_A_LOOP : ray->ahead ? INSIDE : OUTSIDE;
}
