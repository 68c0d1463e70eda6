/* Finds the extreme points of edges and faces along the three axes of a frame. On an edge they are its ends
 * and the places where its tangent changes sign. On a face they are the "tops", the local maxima, which are
 * found by climbing from the points of a grid. */
#include "geometry/extent.h"

#include "geometry/grid.h"
#include "geometry/projection.h"

/* Shares of the body's size. A turning point or a step uphill that can gain less than these is rounding. */
static const double NO_REACH = 1e-12, NO_GAIN = 1e-11;
/* A cubic leaves its chord by at most 4/27 of the sum of its tangents across the chord. */
static const double CUBIC_BULGE = 0.15;
/* How a step uphill changes after it gains and after it fails. Their product is under 1, so the steps end. */
static const double STEP_GROWTH = 1.2, STEP_SHRINKAGE = 0.4;
/* A top may rise above the nearest point of the grid by a few times the sag. */
static const double SAGS_TO_A_TOP = 4;
/* The cosine of 8 degrees. At a smooth top the normal points straight up or down; at a tip it does not. */
static const double UPRIGHT = 0.99;
enum {
    STEPS_IN_A_STRETCH = 4,
    TURNING_POINT_STEPS =
        6, /* the height is then within 1e-9, as its error is the square of the parameter's */
    MAX_CLIMBING_STEPS = 200,
    MAX_CHORD_SPLITS = 10,
    MAX_FINE_STEPS = 400,
    CONTROLS_PER_EFFORT = 8,
    EFFORT_OF_A_KEPT_POINT = 20, /* so that the allowance of work bounds the memory too */
};

typedef struct {
    double t;
    Vector point, tangent;
} Sample;

static Vector in_frame(const Job *job, Vector vector) {
    return job->frame ? axes_resolve(job->frame, vector) : vector;
}

/* The direction of that side of the box, along the body's own axes. */
static Vector toward_side(const Job *job, int side) {
    const Axes *frame = job->frame;
    return frame ? times(side / 2 == 0   ? frame->x
                         : side / 2 == 1 ? frame->y
                                         : frame->z,
                         side % 2 ? -1 : 1)
                 : side_direction(side);
}

static Sample sample_at(const Curve *curve, double t) {
    Sample sample = {.t = t};
    sample.point = curve_at(curve, t, &sample.tangent);
    return sample;
}

static Sample sample_in_frame(const Job *job, const Curve *curve, double t) {
    const Sample own = sample_at(curve, t);
    return (Sample){.t = t, .point = in_frame(job, own.point), .tangent = in_frame(job, own.tangent)};
}

/* Adds to the box the extreme point between two samples whose tangents differ in sign along `axis`. The point
 * is found by the method of false position. */
static void add_turning_point(const Job *job, Box *box, const Curve *curve, int axis, Sample a, Sample b) {
    for (int i = 0; i < TURNING_POINT_STEPS; i++) {
        double slope_a = coordinate(a.tangent, axis), slope_b = coordinate(b.tangent, axis);
        double share = i % 3 == 2 ? 0.5 : slope_a / (slope_a - slope_b);
        Sample middle = sample_in_frame(job, curve, a.t + (b.t - a.t) * share);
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
    Sample last = sample_in_frame(job, curve, MIN(edge.from, edge.to));
    box_add(box, last.point);
    for (double from = last.t, to; from < high && job_spend(job, steps * (1 + curve->basis.degree));
         from = to) {
        to = range_next(&curve->range, from, high);
        for (int i = 1; i <= steps; i++) {
            Sample next = sample_in_frame(job, curve, from + (to - from) * i / steps);
            box_add(box, next.point);
            for (int axis = 0; axis < 3; axis++) {
                double before = coordinate(last.tangent, axis), after = coordinate(next.tangent, axis),
                       at = coordinate(next.point, axis);
                double reach = (fabs(before) + fabs(after)) * (next.t - last.t);
                if (before * after < 0 && reach > NO_REACH * job->size &&
                    (before > 0 ? at + reach > box->high[axis] : at - reach < box->low[axis]))
                    add_turning_point(job, box, curve, axis, last, next);
            }
            last = next;
        }
    }
}

static void sample_between(Job *job, Points *points, const Curve *curve, Sample a, Sample b, double tolerance,
                           int depth) {
    Vector chord = minus(b.point, a.point), across = normalised(chord);
    double bulge =
        (length(cross(a.tangent, across)) + length(cross(b.tangent, across))) * (b.t - a.t) * CUBIC_BULGE;
    if (depth < MAX_CHORD_SPLITS &&
        (bulge > tolerance || length(chord) < length(a.tangent) * (b.t - a.t) / 2 - tolerance) &&
        job_spend(job, EFFORT_OF_A_KEPT_POINT)) {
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
    while (last.t < high && job_spend(job, EFFORT_OF_A_KEPT_POINT)) {
        Sample next = sample_at(curve, range_next(&curve->range, last.t, high));
        sample_between(job, points, curve, last, next, tolerance,
                       curve->basis.degree == 1 ? MAX_CHORD_SPLITS : 0);
        last = next;
    }
}

static bool is_higher(const Grid *grid, int i, int k, Vector than, Vector up) {
    return dot(minus(grid_point(grid, i, k), than), up) > 0;
}

/* Whether no neighbour of this grid point is higher. At a pole a whole row of the grid is a single point,
 * apart from rounding, and any way up from the pole leads toward the highest point of the next row. */
static bool is_peak(const Job *job, const Grid *grid, int i, int k, Vector up) {
    const Vector point = grid_point(grid, i, k);
    for (int axis = 0; axis < 2; axis++) {
        const int place = axis ? i : k, last = grid->steps[!axis], di = !axis, dk = axis;
        if ((place && place != last) || distance(grid_point(grid, i - di, k - dk),
                                                 grid_point(grid, i + di, k + dk)) > ON_THE_FACE * job->size)
            continue;
        const int inwards = place ? -1 : 1, next_i = i + dk * inwards, next_k = k + di * inwards;
        const Vector next = grid_point(grid, next_i, next_k);
        return !is_higher(grid, next_i, next_k, point, up) &&
               !is_higher(grid, next_i - di, next_k - dk, next, up) &&
               !is_higher(grid, next_i + di, next_k + dk, next, up);
    }
    for (int n = 0; n < 9; n++)
        if (is_higher(grid, i + n / 3 - 1, k + n % 3 - 1, point, up))
            return false;
    return true;
}

/* A top widens the box only if the face lies all round the top. A top next to a loop is next to an edge, and
 * the edges are in the box already. So if such a top stands well out of the box, the loops were misread. */
static void offer_top(Job *job, Reach *reach, Coverage *coverage, int side, const double uv[2]) {
    const Patch top = surface_at(&coverage->outline.surface, uv);
    const double excess = dot(top.point, toward_side(job, side)) - box_reach(&reach->box, side);
    const Containment containment =
        excess > FLOAT_NOISE * job->size ? coverage_holds(job, coverage, uv) : POINT_OUTSIDE;
    if (containment == POINT_ON_BORDER && excess > ACCURACY * job->size + coverage->outline.gap)
        job_fail(job, "reaches out of the box of its edges at a place where it should end");
    if (containment != POINT_INSIDE)
        return;
    const Patch beside = /* a pole has no normal */
        surface_at(&coverage->outline.surface,
                   (double[]){coverage_nudge(coverage, 0, uv[0]), coverage_nudge(coverage, 1, uv[1])});
    double cosine = dot(normalised(cross(beside.by[0], beside.by[1])), toward_side(job, side));
    box_add(&reach->box, in_frame(job, top.point));
    reach->normals[side] = (cosine > UPRIGHT) - (cosine < -UPRIGHT);
}

/* Steps uphill from `uv` in ever smaller steps. */
static void climb(Job *job, const Grid *grid, Vector up, double uv[2]) {
    const Coverage *coverage = grid->coverage;
    const Surface *surface = &coverage->outline.surface;
    double steps[2];
    Patch top = surface_at(surface, uv);
    for (int axis = 0; axis < 2; axis++)
        steps[axis] = (grid_value(grid, axis, 1) - coverage->low[axis]) / 2;
    for (int n = 0, idle = 0; n < MAX_CLIMBING_STEPS && idle < 2 && job_spend(job, surface_cost(surface));
         n++) {
        int axis = n % 2;
        double slope = dot(top.by[axis], up), next[] = {uv[0], uv[1]};
        next[axis] += slope > 0 ? steps[axis] : -steps[axis];
        if (!surface->ranges[axis].periodic ||
            coverage->high[axis] - coverage->low[axis] < range_period(&surface->ranges[axis]))
            next[axis] = MAX(coverage->low[axis], MIN(next[axis], coverage->high[axis]));
        idle = fabs(slope * (next[axis] - uv[axis])) < NO_GAIN * job->size ? idle + 1 : 0;
        Patch there = idle ? top : surface_at(surface, next);
        bool higher = dot(there.point, up) > dot(top.point, up);
        steps[axis] *= higher ? STEP_GROWTH : idle ? 1 : STEP_SHRINKAGE;
        uv[axis] = higher ? next[axis] : uv[axis];
        top = higher ? there : top;
    }
}

static void reach_over_sphere(Job *job, Reach *reach, Coverage *coverage) {
    const Surface *sphere = &coverage->outline.surface;
    for (int side = 0; side < BOX_SIDES; side++) {
        Vector top =
            along(sphere->axes.origin, toward_side(job, side), sphere->minor_radius + sphere->offset);
        if (dot(top, toward_side(job, side)) <= box_reach(&reach->box, side))
            continue;
        Projector projector = {.job = job, .surface = sphere};
        project(&projector, top);
        offer_top(job, reach, coverage, side, projector.uv);
    }
}

static void reach_over_grid(Job *job, Reach *reach, Coverage *coverage) {
    const Grid grid = coarse_grid(job, coverage);
    const double margin = SAGS_TO_A_TOP * (grid.sag[0] + grid.sag[1]) - FLOAT_NOISE * job->size;
    for (int side = 0; side < BOX_SIDES; side++) {
        const Vector up = toward_side(job, side);
        for (int i = 0; i <= grid.steps[0]; i++) {
            for (int k = 0; k <= grid.steps[1]; k++) {
                if (!(dot(grid_point(&grid, i, k), up) + margin > box_reach(&reach->box, side)) ||
                    !is_peak(job, &grid, i, k, up))
                    continue;
                double uv[] = {grid_value(&grid, 0, i), grid_value(&grid, 1, k)};
                climb(job, &grid, up, uv);
                offer_top(job, reach, coverage, side, uv);
            }
        }
    }
}

/* The tip of a cone is in a face whose loops go round it. */
static bool has_apex(const Coverage *coverage, Vector *apex) {
    const Outline *outline = &coverage->outline;
    if (!surface_is_ruled(&outline->surface) || !outline->winding[0])
        return false;
    *apex = surface_at(&outline->surface, (double[]){0, coverage->base}).point;
    return true;
}

static Box box_of_torus(const Job *job, const Surface *torus) {
    const Vector centre = in_frame(job, torus->axes.origin), x = in_frame(job, torus->axes.x),
                 y = in_frame(job, torus->axes.y);
    Box box;
    for (int i = 0; i < 3; i++) {
        double half = fabs(torus->radius) * hypot(coordinate(x, i), coordinate(y, i)) + torus->minor_radius;
        box.low[i] = coordinate(centre, i) - half;
        box.high[i] = coordinate(centre, i) + half;
    }
    return box;
}

static Box box_of_controls(Job *job, const Surface *spline) {
    const size_t count = spline->bases[0].count * spline->bases[1].count;
    if (!job->frame || !job_spend(job, (int64_t)count / CONTROLS_PER_EFFORT))
        return spline->bounds;
    Box box = EMPTY_BOX;
    for (size_t i = 0; i < count; i++)
        box_add(&box, in_frame(job, control_point(spline->controls[i])));
    return box;
}

/* Most curved faces are fillets, whose whole surface lies within the box already. */
bool surface_may_reach_out(Job *job, const Box *box, const Surface *surface) {
    if (surface->kind != TORUS && surface->kind != SPLINE_SURFACE)
        return true;
    const Box own = surface->kind == TORUS ? box_of_torus(job, surface) : box_of_controls(job, surface);
    const double margin = FLOAT_NOISE * job->size - fabs(surface->offset);
    return !box_has(box, vector_of(own.low), margin) || !box_has(box, vector_of(own.high), margin);
}

void reach_over_face(Job *job, Reach *reach, Coverage *coverage) {
    const Outline *outline = &coverage->outline;
    if (!surface_may_reach_out(job, &reach->box, &outline->surface))
        return;
    Vector apex;
    if (has_apex(coverage, &apex))
        box_add(&reach->box, in_frame(job, apex));
    if (surface_is_sphere(&outline->surface) && outline->chains.count)
        reach_over_sphere(job, reach, coverage);
    else if (!surface_is_ruled(&outline->surface) || !outline->chains.count)
        reach_over_grid(job, reach, coverage);
}

void sample_face(Job *job, Points *points, Coverage *coverage, double tolerance) {
    const Surface *surface = &coverage->outline.surface;
    const int outer = coverage->outer, inner = !outer;
    Vector apex;
    if (has_apex(coverage, &apex))
        PUSH(*points, apex);
    if (surface_is_ruled(surface) && coverage->outline.chains.count)
        return;
    Grid grid = coarse_grid(job, coverage);
    for (int axis = 0; axis < 2; axis++)
        grid.steps[axis] = (int)MIN(2 + grid.steps[axis] * sqrt(grid.sag[axis] / tolerance), MAX_FINE_STEPS);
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
