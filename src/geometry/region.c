#include "geometry/region.h"

/* A face that only its same_sense puts on one side of its loops is trusted up to this share of its surface.
 */
static const double LARGEST_SHARE = 0.51;

typedef struct {
    Job *job;
    const Surface *surface;
    int outer;
    Integrals sum;
} Integrator;

/* Along the inner parameter. */
static void integrate_across(Integrator *self, double outer, double from, double to, double weight) {
    const Surface *surface = self->surface;
    const int inner = !self->outer;
    const Range *range = &surface->ranges[inner];
    double low = MIN(from, to), high = MAX(from, to);
    Isoline line;
    isoline_init(&line, surface, inner, outer);
    for (double end; low < high && job_spend(self->job, range->order * surface_cost(surface)); low = end) {
        end = range_next(range, low, high);
        double half = (end - low) / 2;
        int order = range->step > 0 ? MIN(3 + (int)(7 * half), range->order) : range->order;
        const GaussRule *rule = gauss_rule(order);
        double nodes[MOST_NODES];
        Patch patches[MOST_NODES];
        for (int i = 0; i < order; i++)
            nodes[i] = low + half * (1 + rule->nodes[i]);
        isoline_at(&line, nodes, order, patches);
        Integrals sum = self->sum; /* a copy, which can stay in registers */
        for (int i = 0; i < order; i++)
            integrals_add_point(&sum, minus(patches[i].point, self->job->middle),
                                cross(patches[i].by[0], patches[i].by[1]),
                                (from < to ? weight : -weight) * half * rule->weights[i]);
        self->sum = sum;
    }
}

static void integrate_stretch(Integrator *self, const Arc *arc, double base, double from, double to,
                              int order) {
    const GaussRule *rule = gauss_rule(order);
    double half = (to - from) / 2, sign = self->outer ? 1 : -1;
    for (int i = 0; i < order; i++) {
        double t = from + half * (1 + rule->nodes[i]);
        integrate_across(self, arc_at(arc, self->outer, t), base, arc_at(arc, !self->outer, t),
                         sign * half * rule->weights[i] * arc_slope(arc, self->outer, t));
    }
}

/* Where between `from` and 1 the arc rises through a value. */
static double arc_solve(const Arc *arc, int axis, double value, double from) {
    double to = 1;
    for (int i = 0; i < 24; i++) {
        double middle = (from + to) / 2;
        *(arc_at(arc, axis, middle) < value ? &from : &to) = middle;
    }
    return (from + to) / 2;
}

/* The arc is cut where it crosses the breaks of the surface. */
static void integrate_arc(Integrator *self, const Arc *arc, double base, double extent) {
    const Range *range = &self->surface->ranges[self->outer];
    double sweep = 0;
    for (int i = 1; i < arc->order; i++)
        sweep += fabs(arc->terms[self->outer][i]);
    if (sweep <= 1e-13 * extent)
        return;
    int order = sweep < 1e-5 * extent ? 1 : MAX(arc->order, range->order);
    double start = arc_at(arc, self->outer, -1), end = arc_at(arc, self->outer, 1), from = -1;
    bool rising = start < end;
    Arc mirrored = *arc; /* so that it always rises */
    for (int i = 1; i < arc->order && !rising; i += 2)
        for (int axis = 0; axis < 2; axis++)
            mirrored.terms[axis][i] *= -1;
    double slack = range->knots ? 1e-3 * fabs(end - start) : range->step * 1.001, high = MAX(start, end);
    for (double value = MIN(start, end), to; from < 1 && !self->job->fault; from = to) {
        value = range->knots      ? range_next(range, value + slack, high)
                : range->step > 0 ? value + slack
                                  : high;
        to = value >= high - (range->knots ? slack : 0) ? 1 : arc_solve(&mirrored, self->outer, value, from);
        integrate_stretch(self, &mirrored, base, rising ? from : to, rising ? to : from, order);
    }
}

static Integrals integrate_whole(Job *job, const Surface *surface) {
    const Range *u = &surface->ranges[0], *v = &surface->ranges[1];
    Integrator integrator = {job, surface};
    Arc top = {2, {{(u->low + u->high) / 2, -range_period(u) / 2}, {v->high, 0}}};
    integrate_arc(&integrator, &top, v->low, range_period(u));
    return integrator.sum;
}

static bool is_pole(const Job *job, const Region *region, double inner) {
    return surface_has_pole(&region->coverage.outline.surface, !region->coverage.outer, inner,
                            1e-4 * job->size);
}

/* Loops that go round the surface, with none going back, enclose a pole. */
static bool choose_base(Job *job, Region *region) {
    const Outline *outline = &region->coverage.outline;
    const Surface *surface = &outline->surface;
    const int inner = !region->coverage.outer;
    const Range *range = &surface->ranges[inner];
    region->coverage.base = outline->low[inner];
    if (outline->winds[inner])
        return job_fail(job, "has loops that go round its surface in both directions");
    if (!outline->winding[region->coverage.outer])
        return true;
    bool high_is_nearer = range->high - outline->high[inner] < outline->low[inner] - range->low;
    double poles[] = {surface->kind == CONE ? -surface->radius / surface->slope : NAN,
                      high_is_nearer ? range->high : range->low, high_is_nearer ? range->low : range->high,
                      outline->low[inner], outline->high[inner]};
    for (size_t i = 0; i < COUNT(poles); i++) {
        region->coverage.base = poles[i];
        if (is_pole(job, region, poles[i]))
            return true;
    }
    return job_fail(job, "has a loop that goes round its surface, and none that closes the other end");
}

/* Exporters disagree on the normals of a torus that cuts itself, so there the loops alone must decide. */
static bool is_closed(const Job *job, const Region *region) {
    const Surface *surface = &region->coverage.outline.surface;
    const Range *inner = &surface->ranges[!region->coverage.outer];
    if (surface->kind == TORUS)
        return surface->radius == 0 || surface->radius >= surface->minor_radius ||
               !region->coverage.outline.has_border;
    return surface->ranges[region->coverage.outer].periodic &&
           (inner->periodic || (is_pole(job, region, inner->low) && is_pole(job, region, inner->high)));
}

/* Adds the whole surface as often as it takes for the face's area to have the sign of its same_sense. */
static bool choose_side(Job *job, const Face *face, Region *region) {
    const Outline *outline = &region->coverage.outline;
    const Surface *surface = &outline->surface;
    double sense = face->same_sense ? 1 : -1, area = sense * region->integrals.area;
    if (area > 0 && !outline->winds[region->coverage.outer] && !surface_is_sphere(surface))
        return true;
    bool known = surface_is_sphere(surface) && surface->offset == 0 && area > 0;
    Integrals whole = known ? (Integrals){2 * TURN * surface->minor_radius * surface->minor_radius}
                            : integrate_whole(job, surface);
    double wholes = known ? 0 : -floor(area / whole.area);
    if (!(fabs(wholes) < 3))
        return job_fail(job, "covers its surface several times");
    region->coverage.wholes = (int)(sense * wholes);
    integrals_add(&region->integrals, &whole, region->coverage.wholes);
    region->side_is_unchecked = !outline->has_seam;
    if (outline->has_seam)
        return coverage_has(job, &region->coverage,
                            (double[]){outline->seam[0] + 1e-5 * range_period(&surface->ranges[0]),
                                       outline->seam[1] + 1.7e-5 * range_period(&surface->ranges[1])}) ||
               job_fail(job, "has its seam on the other side of its loops");
    return area / whole.area + wholes <= LARGEST_SHARE ||
           job_fail(job, "covers most of a closed surface, and nothing confirms that this is the side meant");
}

/* With no edge that borders it, a face is all of its surface. */
static bool cover_whole(Job *job, const Face *face, Region *region) {
    const Range *ranges = region->coverage.outline.surface.ranges;
    if (!isfinite(ranges[0].high + ranges[1].high))
        return job_fail(job, "has no bounds");
    Integrals whole = integrate_whole(job, &region->coverage.outline.surface);
    region->coverage.outline.arcs.count = region->coverage.outline.chains.count = 0;
    region->coverage.wholes = face->same_sense ? 1 : -1;
    integrals_add(&region->integrals, &whole, region->coverage.wholes);
    return true;
}

static bool cover_part(Job *job, const Face *face, Region *region) {
    const Outline *outline = &region->coverage.outline;
    if (!outline->arcs.count)
        return job_fail(job, "has edges that cannot be followed on its surface");
    if (!choose_base(job, region))
        return false;
    Integrator integrator = {job, &outline->surface, region->coverage.outer};
    EACH (arc, outline->arcs)
        integrate_arc(&integrator, arc, region->coverage.base,
                      outline->high[region->coverage.outer] - outline->low[region->coverage.outer]);
    region->integrals = integrator.sum;
    return !is_closed(job, region) || choose_side(job, face, region);
}

bool region_of(Job *job, const Face *face, Region *region) {
    *region = (Region){0};
    const Outline *outline = &region->coverage.outline;
    const Range *ranges = outline->surface.ranges;
    if (!outline_trace(job, face, &region->coverage.outline))
        return false;
    region->coverage.outer = outline->winds[1] || (ranges[1].periodic && !ranges[0].periodic);
    bool whole = !outline->has_border && (!outline->has_seam || is_closed(job, region));
    if (!(whole ? cover_whole : cover_part)(job, face, region))
        return false;
    region->integrals.area = fabs(region->integrals.area);
    coverage_bound(&region->coverage);
    return !job->fault;
}
