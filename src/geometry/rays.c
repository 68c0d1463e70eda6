/* Counts how often the lines through some probe points cross triangles and curved faces. The lines come in
 * two parallel bundles, each sorted by position, so a piece of a face is tested only against the lines that
 * pass through its box. */
#include "geometry/rays.h"

#include "geometry/grid.h"

enum { MAX_CROSSING_STEPS = 12 };

typedef struct Ray {
    Vector origin; /* in the bundle's frame */
    size_t row;
    Probe *probe;
} Ray;

static Vector seen_along(const RayBundle *bundle, Vector direction) {
    return (Vector){dot(direction, bundle->axes.x), dot(direction, bundle->axes.y),
                    dot(direction, bundle->axes.z)};
}

static Vector seen_from(const RayBundle *bundle, Vector point) {
    return seen_along(bundle, minus(point, bundle->axes.origin));
}

static size_t row_of(const RayBundle *bundle, double y) {
    double row = (y - bundle->low) / bundle->row_height;
    return row > 0 ? (size_t)MIN(row, (double)bundle->rows - 1) : 0;
}

static int compare_rays(const void *left, const void *right) {
    const Ray *a = left, *b = right;
    return a->row != b->row ? ORDER(a->row, b->row) : ORDER(a->origin.x, b->origin.x);
}

/* Neither direction is along an axis or a diagonal. */
void rays_aim(Job *job, Rays *rays) {
    for (int i = 0; i < RAY_BUNDLES; i++) {
        const double height = (i + 1) * OFF_CENTRE, radius = sqrt(1 - height * height);
        const Angle angle = angle_of(1 + 3 * i);
        const Vector z = {radius * angle.cosine, radius * angle.sine, height},
                     x = {-angle.sine, angle.cosine, 0};
        RayBundle *bundle = &rays->bundles[i];
        *bundle = (RayBundle){.axes = {.origin = job->middle, .x = x, .y = cross(z, x), .z = z},
                              .low = -job->size / 2,
                              .rows = 1 + (size_t)sqrt((double)rays->probes.count)};
        bundle->row_height = job->size / (double)bundle->rows;
        EACH (probe, rays->probes) {
            Vector origin = seen_from(bundle, probe->point);
            PUSH_IN(job->arena, bundle->rays,
                    (Ray){.origin = origin, .row = row_of(bundle, origin.y), .probe = probe});
        }
        SORT(bundle->rays, compare_rays);
    }
}

/* Goes through the rays of other lumps that may pass through a box, which is given in the bundle's frame. */
typedef struct {
    Job *job;
    const RayBundle *bundle;
    uint32_t lump;
    Box box;
    size_t row, next;
} RayIterator;

static void enter_row(RayIterator *iterator, size_t row) {
    const Ray first = {.origin.x = iterator->box.low[0], .row = row};
    iterator->row = row;
    iterator->next = 0;
    for (size_t span = iterator->bundle->rays.count; span; span /= 2)
        iterator->next += compare_rays(&iterator->bundle->rays.at[iterator->next + span / 2], &first) < 0
                              ? span - span / 2
                              : 0;
}

static RayIterator rays_through(Job *job, const RayBundle *bundle, uint32_t lump, Box box) {
    RayIterator iterator = {.job = job, .bundle = bundle, .lump = lump, .box = box};
    enter_row(&iterator, row_of(bundle, box.low[1]));
    return iterator;
}

static const Ray *next_ray(RayIterator *iterator) {
    const RayBundle *bundle = iterator->bundle;
    while (iterator->next < bundle->rays.count && job_spend(iterator->job, 1)) {
        const Ray *ray = &bundle->rays.at[iterator->next++];
        if (ray->row == iterator->row && ray->origin.x <= iterator->box.high[0]) {
            if (ray->probe->lump != iterator->lump && ray->origin.y >= iterator->box.low[1] &&
                ray->origin.y <= iterator->box.high[1])
                return ray;
        } else if (iterator->row < row_of(bundle, iterator->box.high[1])) {
            enter_row(iterator, iterator->row + 1);
        } else {
            break;
        }
    }
    return NULL;
}

/* `z` is how far along the ray the face is. */
static void count_crossing(const Job *job, const Ray *ray, int bundle, double z) {
    ray->probe->is_on_a_face |= fabs(z) <= ON_THE_FACE * job->size;
    (z > 0 ? ray->probe->ahead : ray->probe->behind)[bundle] ^= true;
}

void rays_cross_triangle(Job *job, Rays *rays, uint32_t lump, const Vector corners[3]) {
    for (int bundle = 0; bundle < RAY_BUNDLES; bundle++) {
        Vector seen[3];
        Box box = EMPTY_BOX;
        for (int i = 0; i < 3; i++)
            box_add(&box, seen[i] = seen_from(&rays->bundles[bundle], corners[i]));
        RayIterator iterator = rays_through(job, &rays->bundles[bundle], lump, box);
        for (const Ray *ray; (ray = next_ray(&iterator));) {
            Vector a = minus(seen[0], ray->origin), b = minus(seen[1], ray->origin),
                   c = minus(seen[2], ray->origin);
            double at_a = cross(b, c).z, at_b = cross(c, a).z, at_c = cross(a, b).z; /* barycentric weights */
            if (at_a * at_b > 0 && at_a * at_c > 0)
                count_crossing(job, ray, bundle,
                               (at_a * a.z + at_b * b.z + at_c * c.z) / (at_a + at_b + at_c));
        }
    }
}

/* Newton's method from `uv`. Returns how far along the ray the surface is there, or NaN. */
static double find_crossing(Job *job, const RayBundle *bundle, const Ray *ray, const Surface *surface,
                            double uv[2]) {
    for (int i = 0; i < MAX_CROSSING_STEPS && job_spend(job, surface_cost(surface)); i++) {
        const Patch patch = surface_at(surface, uv);
        Vector point = minus(seen_from(bundle, patch.point), ray->origin),
               by_u = seen_along(bundle, patch.by[0]), by_v = seen_along(bundle, patch.by[1]);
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

/* A crossing counts only for the cell of the grid that it lies in, so no crossing counts twice. */
static void cross_cell(Job *job, const Rays *rays, uint32_t lump, const Grid *grid, int i, int k) {
    const Interval u = {grid_value(grid, 0, i), grid_value(grid, 0, i + 1)},
                   v = {grid_value(grid, 1, k), grid_value(grid, 1, k + 1)};
    const double bulge = 2 * (grid->sag[0] + grid->sag[1]);
    for (int bundle = 0; bundle < RAY_BUNDLES; bundle++) {
        Box box = EMPTY_BOX;
        for (int corner = 0; corner < 4; corner++) {
            Vector point =
                seen_from(&rays->bundles[bundle], grid_point(grid, i + corner / 2, k + corner % 2));
            box_add(&box, plus(point, (Vector){bulge, bulge, 0}));
            box_add(&box, minus(point, (Vector){bulge, bulge, 0}));
        }
        RayIterator iterator = rays_through(job, &rays->bundles[bundle], lump, box);
        for (const Ray *ray; (ray = next_ray(&iterator));) {
            double uv[] = {(u.low + u.high) / 2, (v.low + v.high) / 2};
            double z = find_crossing(job, &rays->bundles[bundle], ray, &grid->coverage->outline.surface, uv);
            if (!isnan(z) && uv[0] >= u.low && uv[0] < u.high && uv[1] >= v.low && uv[1] < v.high &&
                coverage_has(job, grid->coverage, uv))
                count_crossing(job, ray, bundle, z);
        }
    }
}

void rays_cross_face(Job *job, Rays *rays, uint32_t lump, Coverage *coverage) {
    const Grid grid = coarse_grid(job, coverage);
    for (int i = 0; i < grid.steps[0] && !job->fault; i++)
        for (int k = 0; k < grid.steps[1]; k++)
            cross_cell(job, rays, lump, &grid, i, k);
}

Containment probe_verdict(const Probe *probe) {
    for (int bundle = 0; bundle < RAY_BUNDLES; bundle++)
        if (probe->is_on_a_face || probe->ahead[bundle] != probe->ahead[0] ||
            probe->behind[bundle] != probe->ahead[0])
            return POINT_ON_BORDER;
    return probe->ahead[0] ? POINT_INSIDE : POINT_OUTSIDE;
}
