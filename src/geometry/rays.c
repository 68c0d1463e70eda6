#include "geometry/rays.h"

#include "geometry/grid.h"

enum { NEWTON_STEPS = 12 };

typedef struct Ray {
    Vector origin; /* in the beam's frame */
    size_t row;
    Probe *probe;
} Ray;

static Vector seen_along(const Beam *beam, Vector direction) {
    return (Vector){dot(direction, beam->axes.x), dot(direction, beam->axes.y), dot(direction, beam->axes.z)};
}

static Vector seen_from(const Beam *beam, Vector point) {
    return seen_along(beam, minus(point, beam->axes.origin));
}

static size_t row_of(const Beam *beam, double y) {
    double row = (y - beam->low) / beam->row_height;
    return row > 0 ? (size_t)MIN(row, (double)beam->rows - 1) : 0;
}

static int compare_rays(const void *left, const void *right) {
    const Ray *a = left, *b = right;
    return a->row != b->row ? ORDER(a->row, b->row) : ORDER(a->origin.x, b->origin.x);
}

/* Neither direction is along an axis or a diagonal. */
void rays_aim(Job *job, Rays *rays) {
    for (int i = 0; i < BEAMS; i++) {
        const double height = (i + 1) * OFF_CENTRE, radius = sqrt(1 - height * height);
        const Angle angle = angle_of(1 + 3 * i);
        const Vector z = {radius * angle.cosine, radius * angle.sine, height},
                     x = {-angle.sine, angle.cosine, 0};
        Beam *beam = &rays->beams[i];
        *beam = (Beam){.axes = {.origin = job->middle, .x = x, .y = cross(z, x), .z = z},
                       .low = -job->size / 2,
                       .rows = 1 + (size_t)sqrt((double)rays->probes.count)};
        beam->row_height = job->size / (double)beam->rows;
        EACH (probe, rays->probes) {
            Vector origin = seen_from(beam, probe->point);
            PUSH_IN(job->arena, beam->rays,
                    (Ray){.origin = origin, .row = row_of(beam, origin.y), .probe = probe});
        }
        SORT(beam->rays, compare_rays);
    }
}

/* Goes through the rays of other lumps that may pass through a box, which is given in the beam's frame. */
typedef struct {
    Job *job;
    const Beam *beam;
    uint32_t lump;
    Box box;
    size_t row, next;
} Cursor;

static void enter_row(Cursor *cursor, size_t row) {
    const Ray first = {.origin.x = cursor->box.low[0], .row = row};
    cursor->row = row;
    cursor->next = 0;
    for (size_t span = cursor->beam->rays.count; span; span /= 2)
        cursor->next +=
            compare_rays(&cursor->beam->rays.at[cursor->next + span / 2], &first) < 0 ? span - span / 2 : 0;
}

static Cursor cursor_over(Job *job, const Beam *beam, uint32_t lump, Box box) {
    Cursor cursor = {.job = job, .beam = beam, .lump = lump, .box = box};
    enter_row(&cursor, row_of(beam, box.low[1]));
    return cursor;
}

static const Ray *next_ray(Cursor *cursor) {
    const Beam *beam = cursor->beam;
    while (cursor->next < beam->rays.count && job_spend(cursor->job, 1)) {
        const Ray *ray = &beam->rays.at[cursor->next++];
        if (ray->row == cursor->row && ray->origin.x <= cursor->box.high[0]) {
            if (ray->probe->lump != cursor->lump && ray->origin.y >= cursor->box.low[1] &&
                ray->origin.y <= cursor->box.high[1])
                return ray;
        } else if (cursor->row < row_of(beam, cursor->box.high[1])) {
            enter_row(cursor, cursor->row + 1);
        } else {
            break;
        }
    }
    return NULL;
}

/* `z` is how far along the ray the face is. */
static void count_crossing(const Job *job, const Ray *ray, int beam, double z) {
    ray->probe->is_on_a_face |= fabs(z) <= ON_THE_FACE * job->size;
    (z > 0 ? ray->probe->ahead : ray->probe->behind)[beam] ^= true;
}

void rays_cross_triangle(Job *job, Rays *rays, uint32_t lump, const Vector corners[3]) {
    for (int beam = 0; beam < BEAMS; beam++) {
        Vector seen[3];
        Box box = EMPTY_BOX;
        for (int i = 0; i < 3; i++)
            box_add(&box, seen[i] = seen_from(&rays->beams[beam], corners[i]));
        Cursor cursor = cursor_over(job, &rays->beams[beam], lump, box);
        for (const Ray *ray; (ray = next_ray(&cursor));) {
            Vector a = minus(seen[0], ray->origin), b = minus(seen[1], ray->origin),
                   c = minus(seen[2], ray->origin);
            double at_a = cross(b, c).z, at_b = cross(c, a).z, at_c = cross(a, b).z; /* barycentric weights */
            if (at_a * at_b > 0 && at_a * at_c > 0)
                count_crossing(job, ray, beam, (at_a * a.z + at_b * b.z + at_c * c.z) / (at_a + at_b + at_c));
        }
    }
}

/* Newton's method from `uv`. Returns how far along the ray the surface is there, or NaN. */
static double find_crossing(Job *job, const Beam *beam, const Ray *ray, const Surface *surface,
                            double uv[2]) {
    for (int i = 0; i < NEWTON_STEPS && job_spend(job, surface_cost(surface)); i++) {
        const Patch patch = surface_at(surface, uv);
        Vector point = minus(seen_from(beam, patch.point), ray->origin), by_u = seen_along(beam, patch.by[0]),
               by_v = seen_along(beam, patch.by[1]);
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

/* A crossing counts for the cell of the grid that it lies in, so none counts twice. */
static void cross_cell(Job *job, const Rays *rays, uint32_t lump, const Grid *grid, int i, int k) {
    const Interval u = {grid_value(grid, 0, i), grid_value(grid, 0, i + 1)},
                   v = {grid_value(grid, 1, k), grid_value(grid, 1, k + 1)};
    const double bulge = 2 * (grid->sag[0] + grid->sag[1]);
    for (int beam = 0; beam < BEAMS; beam++) {
        Box box = EMPTY_BOX;
        for (int corner = 0; corner < 4; corner++) {
            Vector point = seen_from(&rays->beams[beam], grid_point(grid, i + corner / 2, k + corner % 2));
            box_add(&box, plus(point, (Vector){bulge, bulge, 0}));
            box_add(&box, minus(point, (Vector){bulge, bulge, 0}));
        }
        Cursor cursor = cursor_over(job, &rays->beams[beam], lump, box);
        for (const Ray *ray; (ray = next_ray(&cursor));) {
            double uv[] = {(u.low + u.high) / 2, (v.low + v.high) / 2};
            double z = find_crossing(job, &rays->beams[beam], ray, &grid->coverage->outline.surface, uv);
            if (!isnan(z) && uv[0] >= u.low && uv[0] < u.high && uv[1] >= v.low && uv[1] < v.high &&
                coverage_has(job, grid->coverage, uv))
                count_crossing(job, ray, beam, z);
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
    for (int beam = 0; beam < BEAMS; beam++)
        if (probe->is_on_a_face || probe->ahead[beam] != probe->ahead[0] ||
            probe->behind[beam] != probe->ahead[0])
            return ON_THE_BORDER;
    return probe->ahead[0] ? INSIDE : OUTSIDE;
}
