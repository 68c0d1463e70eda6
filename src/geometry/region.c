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
    return surface_has_pole(&region->outline.surface, !region->outer, inner, 1e-4 * job->size);
}

/* Loops that go round the surface, with none going back, enclose a pole. */
static bool choose_base(Job *job, Region *region) {
    const Outline *outline = &region->outline;
    const Surface *surface = &outline->surface;
    const int inner = !region->outer;
    const Range *range = &surface->ranges[inner];
    region->base = outline->low[inner];
    if (outline->winds[inner])
        return job_fail(job, "has loops that go round its surface in both directions");
    if (!outline->winding[region->outer])
        return true;
    bool high_is_nearer = range->high - outline->high[inner] < outline->low[inner] - range->low;
    double poles[] = {surface->kind == CONE ? -surface->radius / surface->slope : NAN,
                      high_is_nearer ? range->high : range->low, high_is_nearer ? range->low : range->high,
                      outline->low[inner], outline->high[inner]};
    for (size_t i = 0; i < COUNT(poles); i++) {
        region->base = poles[i];
        if (is_pole(job, region, poles[i]))
            return true;
    }
    return job_fail(job, "has a loop that goes round its surface, and none that closes the other end");
}

/* Exporters disagree on the normals of a torus that cuts itself, so there the loops alone must decide. */
static bool is_closed(const Job *job, const Region *region) {
    const Surface *surface = &region->outline.surface;
    const Range *inner = &surface->ranges[!region->outer];
    if (surface->kind == TORUS)
        return surface->radius == 0 || surface->radius >= surface->minor_radius ||
               !region->outline.has_border;
    return surface->ranges[region->outer].periodic &&
           (inner->periodic || (is_pole(job, region, inner->low) && is_pole(job, region, inner->high)));
}

/* Adds the whole surface as often as it takes for the face's area to have the sign of its same_sense. */
static bool choose_side(Job *job, const Face *face, Region *region) {
    const Outline *outline = &region->outline;
    const Surface *surface = &outline->surface;
    double sense = face->same_sense ? 1 : -1, area = sense * region->integrals.area;
    if (area > 0 && !outline->winds[region->outer] && !surface_is_sphere(surface))
        return true;
    bool known = surface_is_sphere(surface) && surface->offset == 0 && area > 0;
    Integrals whole = known ? (Integrals){2 * TURN * surface->minor_radius * surface->minor_radius}
                            : integrate_whole(job, surface);
    double wholes = known ? 0 : -floor(area / whole.area);
    if (!(fabs(wholes) < 3))
        return job_fail(job, "covers its surface several times");
    region->wholes = (int)(sense * wholes);
    integrals_add(&region->integrals, &whole, region->wholes);
    region->side_is_unchecked = !outline->has_seam;
    if (outline->has_seam)
        return region_has(job, region,
                          (double[]){outline->seam[0] + 1e-5 * range_period(&surface->ranges[0]),
                                     outline->seam[1] + 1.7e-5 * range_period(&surface->ranges[1])}) ||
               job_fail(job, "has its seam on the other side of its loops");
    return area / whole.area + wholes <= LARGEST_SHARE ||
           job_fail(job, "covers most of a closed surface, and nothing confirms that this is the side meant");
}

static void set_bounds(Region *region) {
    for (int i = 0; i < 2; i++) {
        const Range *range = &region->outline.surface.ranges[i];
        double low = region->outline.low[i], high = region->outline.high[i];
        low = i == region->outer ? low : MIN(low, region->base);
        high = i == region->outer ? high : MAX(high, region->base);
        bool all = region->wholes ||
                   (range->periodic && (region->outline.winds[i] || high - low > range_period(range)));
        region->low[i] = all ? range->low : range->periodic ? low : range_wrap(range, low);
        region->high[i] = all ? range->high : range->periodic ? high : range_wrap(range, high);
    }
}

/* With no edge that borders it, a face is all of its surface. */
static bool cover_whole(Job *job, const Face *face, Region *region) {
    const Range *ranges = region->outline.surface.ranges;
    if (!isfinite(ranges[0].high + ranges[1].high))
        return job_fail(job, "has no bounds");
    Integrals whole = integrate_whole(job, &region->outline.surface);
    region->outline.arcs.count = 0;
    region->wholes = face->same_sense ? 1 : -1;
    integrals_add(&region->integrals, &whole, region->wholes);
    return true;
}

static bool cover_part(Job *job, const Face *face, Region *region) {
    const Outline *outline = &region->outline;
    if (!outline->arcs.count)
        return job_fail(job, "has edges that cannot be followed on its surface");
    if (!choose_base(job, region))
        return false;
    Integrator integrator = {job, &outline->surface, region->outer};
    EACH (arc, outline->arcs)
        integrate_arc(&integrator, arc, region->base,
                      outline->high[region->outer] - outline->low[region->outer]);
    region->integrals = integrator.sum;
    return !is_closed(job, region) || choose_side(job, face, region);
}

bool region_of(Job *job, const Face *face, Region *region) {
    *region = (Region){0};
    const Outline *outline = &region->outline;
    const Range *ranges = outline->surface.ranges;
    if (!outline_trace(job, face, &region->outline))
        return false;
    region->outer = outline->winds[1] || (ranges[1].periodic && !ranges[0].periodic);
    bool whole = !outline->has_border && (!outline->has_seam || is_closed(job, region));
    if (!(whole ? cover_whole : cover_part)(job, face, region))
        return false;
    region->integrals.area = fabs(region->integrals.area);
    set_bounds(region);
    return !job->fault;
}

/* Of the polygon that stands for the loops. Each starts a side, unless it is the last of its arc. */
typedef struct Corner {
    double outer, inner;
    bool is_last;
} Corner;

typedef struct Crossing {
    double inner;
    int sign;
} Crossing;

static void make_polygon(Job *job, Region *region) {
    EACH (arc, region->outline.arcs) {
        int sides = arc->order == 2 ? 1 : 4 * arc->order;
        for (int i = 0; i <= sides; i++) {
            double t = 2.0 * i / sides - 1;
            PUSH_IN(job->arena, region->polygon,
                    (Corner){arc_at(arc, region->outer, t), arc_at(arc, !region->outer, t), i == sides});
        }
    }
}

/* The signed number of values standing for `value` that lie between the other two. */
static int count_between(const Range *range, double value, double from, double to) {
    if (!range->periodic)
        return (value < to) - (value < from);
    return (int)(ceil((to - value) / range_period(range)) - ceil((from - value) / range_period(range)));
}

void region_column(Job *job, Region *region, double outer, Column *column) {
    const Range *range = &region->outline.surface.ranges[region->outer];
    if (!region->polygon.count)
        make_polygon(job, region);
    job_spend(job, (int64_t)region->polygon.count / 16);
    column->region = region;
    column->crossings.count = 0;
    EACH (corner, region->polygon) {
        int count = corner->is_last ? 0 : count_between(range, outer, corner->outer, corner[1].outer);
        if (!count)
            continue;
        double share = (range_unwrap(range, outer, (corner->outer + corner[1].outer) / 2) - corner->outer) /
                       (corner[1].outer - corner->outer);
        PUSH_IN(job->arena, column->crossings,
                (Crossing){corner->inner + share * (corner[1].inner - corner->inner),
                           region->outer ? count : -count});
    }
}

/* Counts how often the integrals take in the point. */
bool column_has(const Column *column, double inner) {
    const Region *region = column->region;
    int count = region->wholes;
    EACH (crossing, column->crossings)
        count += crossing->sign * count_between(&region->outline.surface.ranges[!region->outer], inner,
                                                region->base, crossing->inner);
    return count != 0;
}

bool region_has(Job *job, Region *region, const double uv[2]) {
    Column column = {0};
    region_column(job, region, uv[region->outer], &column);
    return column_has(&column, uv[!region->outer]);
}
