/* Projects points onto a surface. Planes, cones and tori have formulas. On other surfaces a Gauss-Newton
 * search starts from the last result and, if that ends too far away, from the nearest of a grid of seed
 * points. */
#include "geometry/projection.h"

/* A place to start searching from. */
typedef struct Seed {
    double uv[2];
    Vector point;
} Seed;

/* A cone that is steeper than this is nearly a plane, and its two halves cannot be told apart by a point. */
static const double FLAT_CONE = 10;
/* The square of the sine between the two derivatives, below which they are parallel within rounding. */
static const double PARALLEL = 1e-14;
/* A step counts as stopped by the end of the range only if clamping changes it by more than this share. */
static const double NOT_HELD = 1e-6;
/* The search ends when a move is under SETTLED of the body's size, which is far finer than arcs are fitted.
 * It also ends when a move is under SETTLED_BESIDE_GAP of the gap, since such a move along the surface
 * changes the gap by only a millionth. */
static const double SETTLED = 1e-10, SETTLED_BESIDE_GAP = 1e-3;
/* A step that has shrunk this far without gaining is at a fold or a pole. */
static const double MIN_DAMPING = 1e-4;
enum {
    MAX_DESCENT_STEPS = 50,
    MIN_SEEDS_ACROSS = 12,
    MAX_SEEDS_ACROSS = 200,
    MAX_SEEDED_STRETCHES = 1 << 20,
    SEEDS_PER_EFFORT = 8,
    MAX_STARTS = 6
};

static void project_exactly(Projector *projector, Vector point, double uv[2]) {
    const Surface *surface = projector->surface;
    Vector offset = minus(point, surface->axes.origin);
    double x = dot(offset, surface->axes.x), y = dot(offset, surface->axes.y),
           z = dot(offset, surface->axes.z);
    double radius = sqrt(x * x + y * y), slope = surface->slope, gap = z;
    uv[0] = x;
    uv[1] = y;
    projector->speed[0] = surface->kind == PLANE ? 1 : radius;
    projector->speed[1] = surface->kind == TORUS ? surface->minor_radius : 1 + fabs(slope);
    if (surface->kind == CONE) {
        double side = surface->radius + z * slope < -radius / 2 && fabs(slope) < FLAT_CONE
                          ? -1
                          : 1; /* beyond the apex */
        uv[0] = atan2(side * y, side * x);
        uv[1] = (z + (side * radius - surface->radius) * slope) / (1 + slope * slope);
        gap = (side * radius - surface->radius - z * slope) / sqrt(1 + slope * slope);
    } else if (surface->kind == TORUS) {
        uv[0] = atan2(y, x);
        uv[1] = atan2(z, radius - surface->radius);
        gap = sqrt(z * z + (radius - surface->radius) * (radius - surface->radius)) - surface->minor_radius;
    }
    projector->gap = fabs(fabs(gap) - fabs(surface->offset));
}

/* Finds the step in (u, v) that best closes `gap` on the tangent plane. A parameter that would leave its
 * range stops at the end of the range. */
static void solve(const Surface *surface, const Patch *patch, Vector gap, const double uv[2],
                  double step[2]) {
    double own[] = {dot(patch->by[0], patch->by[0]), dot(patch->by[1], patch->by[1])},
           mixed = dot(patch->by[0], patch->by[1]);
    double pull[] = {dot(gap, patch->by[0]), dot(gap, patch->by[1])},
           determinant = own[0] * own[1] - mixed * mixed;
    bool regular = determinant > PARALLEL * own[0] * own[1];
    for (int i = 0; i < 2; i++)
        step[i] = regular      ? (pull[i] * own[!i] - pull[!i] * mixed) / determinant
                  : own[i] > 0 ? pull[i] / own[i] / 2
                               : 0;
    for (int i = 0; i < 2; i++) {
        const Range *range = &surface->ranges[i];
        double held = range->periodic ? MAX(-range_period(range) / 4, MIN(step[i], range_period(range) / 4))
                                      : range_wrap(range, uv[i] + step[i]) - uv[i];
        if (fabs(held - step[i]) > NOT_HELD * fabs(step[i]) && own[!i] > 0)
            step[!i] = (pull[!i] - mixed * held) / own[!i];
        step[i] = held;
    }
}

/* Damped Gauss-Newton steps from `uv`. Returns the gap that is left. */
static double descend(Projector *projector, Vector point, double uv[2]) {
    const Surface *surface = projector->surface;
    Patch patch = surface_at(surface, uv);
    double gap = distance(point, patch.point), damping = 1, step[2], next[2];
    for (int i = 0;
         i < MAX_DESCENT_STEPS && damping > MIN_DAMPING && job_spend(projector->job, surface_cost(surface));
         i++) {
        solve(surface, &patch, minus(point, patch.point), uv, step);
        for (int k = 0; k < 2; k++)
            next[k] = surface->ranges[k].periodic
                          ? uv[k] + damping * step[k]
                          : range_wrap(&surface->ranges[k], uv[k] + damping * step[k]);
        double move = length(along(times(patch.by[0], next[0] - uv[0]), patch.by[1], next[1] - uv[1]));
        if (move < SETTLED * projector->job->size + SETTLED_BESIDE_GAP * gap)
            break;
        Patch there = surface_at(surface, next);
        damping = distance(point, there.point) < gap ? 1 : damping / 3;
        if (damping == 1) {
            memcpy(uv, next, sizeof next);
            patch = there;
            gap = distance(point, patch.point);
        }
    }
    projector->speed[0] = length(patch.by[0]);
    projector->speed[1] = length(patch.by[1]);
    return gap;
}

/* Values of a parameter to start from, a few in each stretch. */
static int spread(const Range *range, double values[MAX_SEEDS_ACROSS]) {
    int stretches =
            isfinite(range->high) ? range_count(range, range->low, range->high, MAX_SEEDED_STRETCHES) : 0,
        count = 0;
    if (!stretches) {
        values[0] = 0;
        return 1;
    }
    int each = MAX(1, MIN_SEEDS_ACROSS / stretches), skip = stretches * each / MAX_SEEDS_ACROSS + 1;
    double from = range->low;
    for (int i = 0; i < stretches; i++) {
        double to = range_next(range, from, range->high);
        for (int k = 0; k < each && i % skip == 0 && count < MAX_SEEDS_ACROSS; k++)
            values[count++] = from + (to - from) * (k + 0.5) / each;
        from = to;
    }
    return count;
}

/* A swept surface needs seeds only along its profile. */
static void make_seeds(Projector *projector) {
    const Surface *surface = projector->surface;
    double us[MAX_SEEDS_ACROSS] = {0}, vs[MAX_SEEDS_ACROSS];
    int u_count = surface->kind == REVOLUTION ? 1 : spread(&surface->ranges[0], us),
        v_count = spread(&surface->ranges[1], vs);
    job_spend(projector->job, u_count * v_count * surface_cost(surface));
    RESERVE_IN(projector->job->arena, projector->seeds, (size_t)(u_count * v_count));
    for (int i = 0; i < u_count * v_count; i++) {
        Seed seed = {.uv = {us[i / v_count], vs[i % v_count]}};
        seed.point = surface_at(surface, seed.uv).point;
        projector->seeds.at[projector->seeds.count++] = seed;
    }
}

/* On a swept surface, first moves the seed along the sweep to be as near to the point as it can. Returns the
 * square of the distance from the seed to the point. */
static double sweep(const Surface *surface, Seed *seed, Vector point) {
    const Axes *axes = &surface->axes;
    Vector gap = minus(point, seed->point);
    double height = dot(gap, axes->z);
    if (surface->kind == EXTRUSION) {
        seed->uv[1] = height;
        return dot(gap, gap) - height * height;
    }
    if (surface->kind != REVOLUTION)
        return dot(gap, gap);
    Vector from = cross(axes->z, minus(seed->point, axes->origin)),
           to = cross(axes->z, minus(point, axes->origin));
    seed->uv[0] = atan2(dot(cross(from, to), axes->z), dot(from, to));
    return height * height + (length(to) - length(from)) * (length(to) - length(from));
}

/* Descends from the nearest few seeds, and moves `uv` to a result that is clearly nearer than `gap`. Returns
 * the gap that is left. */
static double search(Projector *projector, Vector point, double uv[2], double gap, double enough) {
    if (!projector->seeds.count)
        make_seeds(projector);
    Seed starts[MAX_STARTS];
    double squares[MAX_STARTS];
    int count = 0;
    job_spend(projector->job, (int64_t)projector->seeds.count / SEEDS_PER_EFFORT);
    EACH (each, projector->seeds) {
        Seed seed = *each;
        double square = sweep(projector->surface, &seed, point);
        if (count == MAX_STARTS && square >= squares[count - 1])
            continue;
        int place = count < MAX_STARTS ? count++ : count - 1;
        for (; place && squares[place - 1] > square; place--) {
            squares[place] = squares[place - 1];
            starts[place] = starts[place - 1];
        }
        squares[place] = square;
        starts[place] = seed;
    }
    for (int i = 0; i < count && gap > enough; i++) {
        double left = descend(projector, point, starts[i].uv);
        if (left < gap / 2) {
            gap = left;
            memcpy(uv, starts[i].uv, sizeof starts[i].uv);
        }
    }
    return gap;
}

void project(Projector *projector, Vector point) {
    const Surface *surface = projector->surface;
    double uv[2] = {projector->uv[0], projector->uv[1]};
    if (surface->kind == PLANE || surface->kind == CONE || surface->kind == TORUS) {
        project_exactly(projector, point, uv);
    } else {
        /* Edges lie a little off their faces, by much the same from one point to the next. */
        double enough =
            ON_THE_FACE * projector->job->size + 2 * MIN(projector->gap, COINCIDENT * projector->job->size);
        double gap = projector->started ? descend(projector, point, uv) : INFINITY;
        projector->gap = gap > enough ? search(projector, point, uv, gap, enough) : gap;
    }
    for (int i = 0; i < 2; i++)
        projector->uv[i] =
            projector->started ? range_unwrap(&surface->ranges[i], uv[i], projector->uv[i]) : uv[i];
    projector->started = true;
}
