#include "geometry/extent.h"

enum { STEPS_IN_A_STRETCH = 4, MOST_COARSE_STEPS = 96, MOST_FINE_STEPS = 400 };

typedef struct {
    double t;
    Vector point, tangent;
} Sample;

static Sample sample_at(const Curve *curve, double t) {
    Sample sample = {t};
    sample.point = curve_at(curve, t, &sample.tangent);
    return sample;
}

/* Between two samples whose tangents differ in sign along the axis, by false position. */
static void add_turning_point(Box *box, const Curve *curve, int axis, Sample a, Sample b) {
    for (int i = 0; i < 6; i++) {
        double slope_a = coordinate(a.tangent, axis), slope_b = coordinate(b.tangent, axis);
        double share = i % 3 == 2 ? 0.5 : slope_a / (slope_a - slope_b);
        Sample middle = sample_at(curve, a.t + (b.t - a.t) * share);
        box_add(box, middle.point);
        *((coordinate(middle.tangent, axis) > 0) == (slope_a > 0) ? &a : &b) = middle;
    }
}

void box_add_edge(Job *job, Box *box, Segment edge) {
    const Curve *curve = edge.curve;
    double high = MAX(edge.from, edge.to);
    int steps = curve->kind == LINE      ? 1
                : curve->kind == ELLIPSE ? 2
                                         : MAX(STEPS_IN_A_STRETCH, 2 * curve->basis.degree - 2);
    Sample last = sample_at(curve, MIN(edge.from, edge.to));
    box_add(box, last.point);
    for (double from = last.t, to; from < high && job_spend(job, steps * (1 + curve->basis.degree));
         from = to) {
        to = range_next(&curve->range, from, high);
        for (int i = 1; i <= steps; i++) {
            Sample next = sample_at(curve, from + (to - from) * i / steps);
            box_add(box, next.point);
            for (int axis = 0; axis < 3; axis++) {
                double before = coordinate(last.tangent, axis), after = coordinate(next.tangent, axis),
                       at = coordinate(next.point, axis);
                double reach = (fabs(before) + fabs(after)) * (next.t - last.t);
                if (before * after < 0 && reach > 1e-12 * job->size &&
                    (before > 0 ? at + reach > box->high[axis] : at - reach < box->low[axis]))
                    add_turning_point(box, curve, axis, last, next);
            }
            last = next;
        }
    }
}

static void sample_between(Job *job, Points *points, const Curve *curve, Sample a, Sample b, double tolerance,
                           int depth) {
    /* A cubic with these tangents leaves its chord by no more than this. */
    Vector chord = minus(b.point, a.point), across = normalised(chord);
    double bulge = (length(cross(a.tangent, across)) + length(cross(b.tangent, across))) * (b.t - a.t) * 0.15;
    if (depth < 10 &&
        (bulge > tolerance || length(chord) < length(a.tangent) * (b.t - a.t) / 2 - tolerance) &&
        job_spend(job, 1 + curve->basis.degree)) {
        Sample middle = sample_at(curve, (a.t + b.t) / 2);
        sample_between(job, points, curve, a, middle, tolerance, depth + 1);
        sample_between(job, points, curve, middle, b, tolerance, depth + 1);
    } else {
        PUSH(*points, b.point);
    }
}

void sample_edge(Job *job, Points *points, Segment edge, double tolerance) {
    const Curve *curve = edge.curve;
    double high = MAX(edge.from, edge.to);
    Sample last = sample_at(curve, MIN(edge.from, edge.to));
    PUSH(*points, last.point);
    while (last.t < high && job_spend(job, 1 + curve->basis.degree)) {
        Sample next = sample_at(curve, range_next(&curve->range, last.t, high));
        sample_between(job, points, curve, last, next, tolerance, curve->basis.degree == 1 ? 10 : 0);
        last = next;
    }
}

/* Points of the surface over the bounds of a face. */
typedef struct {
    Coverage *coverage;
    int steps[2];
    Vector *points;
    double sag[2]; /* the most that the surface leaves the chords between them */
} Grid;

static double grid_value(const Grid *grid, int axis, int step) {
    const Coverage *coverage = grid->coverage;
    return coverage->low[axis] + (coverage->high[axis] - coverage->low[axis]) * step / grid->steps[axis];
}

static Vector grid_point(const Grid *grid, int i, int k) {
    return grid
        ->points[MAX(0, MIN(i, grid->steps[0])) * (grid->steps[1] + 1) + MAX(0, MIN(k, grid->steps[1]))];
}

static double sag_at(Vector before, Vector point, Vector after) {
    return length(cross(minus(point, before), normalised(minus(after, before)))) / 4;
}

static Grid coarse_grid(Job *job, Coverage *coverage) {
    const Surface *surface = &coverage->outline.surface;
    Grid grid = {coverage};
    for (int axis = 0; axis < 2; axis++)
        grid.steps[axis] =
            MAX(surface->kind == TORUS ? 4 : 8, 3 * range_count(&surface->ranges[axis], coverage->low[axis],
                                                                coverage->high[axis], MOST_COARSE_STEPS / 3));
    int rows = grid.steps[0] + 1, columns = grid.steps[1] + 1;
    job_spend(job, rows * columns * surface_cost(surface));
    grid.points = arena_allocate(job->arena, (size_t)(rows * columns) * sizeof *grid.points);
    for (int i = 0; i < rows * columns; i++)
        grid.points[i] = surface_at(surface, (double[]){grid_value(&grid, 0, i / columns),
                                                        grid_value(&grid, 1, i % columns)})
                             .point;
    for (int i = 0; i < rows; i++) {
        for (int k = 0; k < columns; k++) {
            Vector point = grid_point(&grid, i, k);
            grid.sag[0] =
                MAX(grid.sag[0], sag_at(grid_point(&grid, i - 1, k), point, grid_point(&grid, i + 1, k)));
            grid.sag[1] =
                MAX(grid.sag[1], sag_at(grid_point(&grid, i, k - 1), point, grid_point(&grid, i, k + 1)));
        }
    }
    return grid;
}

static bool is_peak(const Grid *grid, int i, int k, Vector up) {
    double height = dot(grid_point(grid, i, k), up);
    for (int n = 0; n < 9; n++)
        if (dot(grid_point(grid, i + n / 3 - 1, k + n % 3 - 1), up) > height)
            return false;
    return true;
}

/* Steps uphill in ever smaller steps, and keeps the top if it is in the face. */
static void climb(Job *job, Box *box, const Grid *grid, int i, int k, int side) {
    Vector up = side_direction(side);
    Coverage *coverage = grid->coverage;
    const Surface *surface = &coverage->outline.surface;
    double uv[] = {grid_value(grid, 0, i), grid_value(grid, 1, k)}, steps[2];
    Patch top = surface_at(surface, uv);
    for (int axis = 0; axis < 2; axis++)
        steps[axis] = (grid_value(grid, axis, 1) - coverage->low[axis]) / 2;
    for (int n = 0, idle = 0; n < 200 && idle < 2 && job_spend(job, surface_cost(surface)); n++) {
        int axis = n % 2;
        double slope = dot(top.by[axis], up), next[] = {uv[0], uv[1]};
        next[axis] += slope > 0 ? steps[axis] : -steps[axis];
        if (!surface->ranges[axis].periodic ||
            coverage->high[axis] - coverage->low[axis] < range_period(&surface->ranges[axis]))
            next[axis] = MAX(coverage->low[axis], MIN(next[axis], coverage->high[axis]));
        idle = fabs(slope * (next[axis] - uv[axis])) < 1e-11 * job->size ? idle + 1 : 0;
        Patch there = idle ? top : surface_at(surface, next);
        bool higher = dot(there.point, up) > dot(top.point, up);
        steps[axis] *= higher ? 1.2 : idle ? 1 : 0.4;
        uv[axis] = higher ? next[axis] : uv[axis];
        top = higher ? there : top;
    }
    if (dot(top.point, up) > box_reach(box, side) && coverage_holds(job, coverage, uv) == INSIDE)
        box_add(box, top.point);
}

static void box_add_sphere(Job *job, Box *box, Coverage *coverage) {
    const Surface *sphere = &coverage->outline.surface;
    for (int side = 0; side < 6; side++) {
        Vector top = along(sphere->axes.origin, side_direction(side), sphere->minor_radius + sphere->offset);
        if (dot(top, side_direction(side)) <= box_reach(box, side))
            continue;
        Projector projector = {job, sphere};
        project(&projector, top);
        if (coverage_has(job, coverage, projector.uv))
            box_add(box, top);
    }
}

/* The apex of a cone is in a face whose loops go round it. */
static bool has_apex(const Coverage *coverage, Vector *apex) {
    *apex = surface_at(&coverage->outline.surface, (double[]){0, coverage->base}).point;
    return coverage->outline.winding[0] != 0;
}

void box_add_face(Job *job, Box *box, Coverage *coverage) {
    const Surface *surface = &coverage->outline.surface;
    Vector apex;
    if (surface->kind == CONE && has_apex(coverage, &apex))
        box_add(box, apex);
    if (surface_is_sphere(surface))
        box_add_sphere(job, box, coverage);
    if (surface_is_ruled(surface) || surface_is_sphere(surface))
        return;
    Grid grid = coarse_grid(job, coverage);
    double margin = 4 * (grid.sag[0] + grid.sag[1]) - 1e-9 * job->size;
    for (int side = 0; side < 6; side++) {
        Vector up = side_direction(side);
        for (int i = 0; i <= grid.steps[0]; i++)
            for (int k = 0; k <= grid.steps[1]; k++)
                if (dot(grid_point(&grid, i, k), up) + margin > box_reach(box, side) &&
                    is_peak(&grid, i, k, up))
                    climb(job, box, &grid, i, k, side);
    }
}

void sample_face(Job *job, Points *points, Coverage *coverage, double tolerance) {
    const Surface *surface = &coverage->outline.surface;
    const int outer = coverage->outer, inner = !outer;
    Vector apex;
    if (surface->kind == CONE && has_apex(coverage, &apex))
        PUSH(*points, apex);
    if (surface_is_ruled(surface))
        return;
    Grid grid = coarse_grid(job, coverage);
    for (int axis = 0; axis < 2; axis++)
        grid.steps[axis] = (int)MIN(2 + grid.steps[axis] * sqrt(grid.sag[axis] / tolerance), MOST_FINE_STEPS);
    Column column = {0};
    for (int i = 0; i <= grid.steps[outer] && job_spend(job, grid.steps[inner] * surface_cost(surface));
         i++) {
        double uv[2];
        uv[outer] = coverage_nudge(coverage, outer, grid_value(&grid, outer, i));
        coverage_column(job, coverage, uv[outer], &column);
        for (int k = 0; k <= grid.steps[inner]; k++)
            if (column_count(&column,
                             uv[inner] = coverage_nudge(coverage, inner, grid_value(&grid, inner, k)), NULL))
                PUSH(*points, surface_at(surface, uv).point);
    }
}
