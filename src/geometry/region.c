/* Integrates one face. It chooses a base line on the surface, and applies Gauss rules along the loops and,
 * from each node, across to the base line. On a closed surface it also chooses which side of the loops the
 * face covers. */
#include "geometry/region.h"

#include "geometry/backward_loops.h"
#include "geometry/projection.h"

#include <assert.h>

/* A face that covers up to this share of a closed surface counts as the smaller side. The limit is over a
 * half so that hemispheres count. */
static const double MAX_SMALL_SIDE = 0.51;
/* Where the normal is unsure, a side with less than this share is taken to be the face: a fillet, whose other
 * side would be most of a spindle. */
static const double FILLET_SHARE = 0.1;
/* Shares of the face's extent in the outer parameter. An arc that sweeps less than NO_SWEEP adds only
 * rounding. An arc that sweeps less than SMALL_SWEEP adds under 1e-5, so a single node is enough. */
static const double NO_SWEEP = 1e-13, SMALL_SWEEP = 1e-5;
/* An arc is not cut within this share of its end, where a sliver would cost nodes and add nothing. */
static const double SLIVER = 1e-3;
/* A seam is tried no nearer than this share to its ends, where it meets the other loops. */
static const double SEAM_END = 0.05;
enum {
    SEAM_SAMPLES = 4,
    /* These place a cut to 1e-7 of an arc, which moves the integrals by the square of that. */
    CUT_BISECTIONS = 24,
    MAX_WHOLES = 2, /* a sound face never needs the whole surface added more often */
    /* A short stretch of an angle takes fewer nodes, for the same error as eight give on a quarter turn. */
    MIN_NODES = 3,
    NODES_PER_TWO_RADIANS = 7,
    MAX_WAITING_POINTS = 64,
};

typedef struct {
    Job *job;
    const Surface *surface;
    int outer;
    Integrals sum;
    int count; /* of the points that wait to be added, which is quicker for many at once */
    GaussPoint *waiting;
} Integrator;

static const Integrals *sum_so_far(Integrator *self) {
    integrals_add_points(&self->sum, self->waiting, self->count);
    self->count = 0;
    return &self->sum;
}

/* Integrates along the inner parameter, from `from` to `to`, with the outer parameter held. */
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
        int order = range->step > 0 ? MIN(MIN_NODES + (int)(NODES_PER_TWO_RADIANS * half), range->order)
                                    : range->order;
        const GaussRule *rule = gauss_rule(order);
        double nodes[MAX_NODES];
        Patch patches[MAX_NODES];
        for (int i = 0; i < order; i++)
            nodes[i] = low + half * (1 + rule->nodes[i]);
        isoline_at(&line, nodes, order, patches);
        if (self->count + order > MAX_WAITING_POINTS)
            sum_so_far(self);
        for (int i = 0; i < order; i++)
            self->waiting[self->count++] =
                (GaussPoint){.p = minus(patches[i].point, self->job->middle),
                             .normal = cross(patches[i].by[0], patches[i].by[1]),
                             .weight = (from < to ? weight : -weight) * half * rule->weights[i]};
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
    for (int i = 0; i < CUT_BISECTIONS; i++) {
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
    if (sweep <= NO_SWEEP * extent)
        return;
    int order = sweep < SMALL_SWEEP * extent ? 1 : MAX(arc->order, range->order);
    double start = arc_at(arc, self->outer, -1), end = arc_at(arc, self->outer, 1), from = -1;
    bool rising = start < end;
    Arc mirrored = *arc; /* so that it always rises */
    for (int i = 1; i < arc->order && !rising; i += 2)
        for (int axis = 0; axis < 2; axis++)
            mirrored.terms[axis][i] *= -1;
    double slack = range->knots ? SLIVER * fabs(end - start) : range->step * (1 + SLIVER),
           high = MAX(start, end);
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
    GaussPoint waiting[MAX_WAITING_POINTS];
    Integrator integrator = {.waiting = waiting, .job = job, .surface = surface};
    Arc top = {.order = 2, .terms = {{(u->low + u->high) / 2, -range_period(u) / 2}, {v->high, 0}}};
    integrate_arc(&integrator, &top, v->low, range_period(u));
    return *sum_so_far(&integrator);
}

static bool is_pole(const Job *job, const Coverage *coverage, double inner) {
    return surface_has_pole(&coverage->outline.surface, !coverage->outer, inner, COINCIDENT * job->size);
}

static bool is_closed(const Job *job, const Coverage *coverage) {
    const Surface *surface = &coverage->outline.surface;
    const Range *inner = &surface->ranges[!coverage->outer];
    return surface->kind == TORUS ||
           (surface->ranges[coverage->outer].periodic &&
            (inner->periodic || (is_pole(job, coverage, inner->low) && is_pole(job, coverage, inner->high))));
}

/* Places the base line. If the loops go round the surface and none comes back the other way, they enclose a
 * pole, and the base line goes there. */
static bool choose_base(Job *job, Coverage *coverage) {
    const Outline *outline = &coverage->outline;
    const Surface *surface = &outline->surface;
    const int inner = !coverage->outer;
    const Range *range = &surface->ranges[inner];
    coverage->base = outline->low[inner];
    if (outline->winds[inner])
        return job_fail(job, "has loops that go round its surface in both directions");
    if (!outline->winding[coverage->outer])
        return true;
    bool high_is_nearer = range->high - outline->high[inner] < outline->low[inner] - range->low;
    double poles[] = {surface->kind == CONE ? -surface->radius / surface->slope : NAN,
                      high_is_nearer ? range->high : range->low, high_is_nearer ? range->low : range->high,
                      outline->low[inner], outline->high[inner]};
    for (size_t i = 0; i < COUNT(poles); i++) {
        coverage->base = poles[i];
        if (is_pole(job, coverage, poles[i]))
            return true;
    }
    return job_fail(job, "has a loop that goes round its surface, and none that closes the other end");
}

/* Whether the seam (an edge that the face uses twice) lies within the face. A seam that lies on both sides of
 * the loops is itself wrong, and gives POINT_ON_BORDER. */
static Containment where_is_seam(Job *job, Coverage *coverage) {
    const Outline *outline = &coverage->outline;
    assert(outline->seam_count > 0 && outline->seam_first + outline->seam_count <= outline->arcs.count);
    bool any_inside = false, any_outside = false;
    for (int i = 0; i < SEAM_SAMPLES; i++) {
        /* From near one end of the seam to near the other. */
        const double place = (SEAM_END + (1 - 2 * SEAM_END) * i / (SEAM_SAMPLES - 1)) *
                             (double)outline->seam_count,
                     t = 2 * (place - floor(place)) - 1;
        const Arc *arc = &outline->arcs.at[outline->seam_first + (size_t)place];
        const Containment found =
            coverage_holds(job, coverage, (double[]){arc_at(arc, 0, t), arc_at(arc, 1, t)});
        any_inside |= found == POINT_INSIDE;
        any_outside |= found == POINT_OUTSIDE;
    }
    return any_inside == any_outside ? POINT_ON_BORDER : any_inside ? POINT_INSIDE : POINT_OUTSIDE;
}

/* Tests the chosen side against something known to lie within the face: a seam, or a loop that is a single
 * vertex. POINT_ON_BORDER if neither tells. */
static Containment find_witness(Job *job, const Face *face, Coverage *coverage) {
    const Outline *outline = &coverage->outline;
    coverage_bound(coverage);
    Containment found = outline->has_seam ? where_is_seam(job, coverage) : POINT_ON_BORDER;
    EACH (loop, face->loops) {
        if (found != POINT_ON_BORDER || loop->corners.count != 1)
            continue;
        Projector projector = {.job = job, .surface = &outline->surface};
        project(&projector, *loop->corners.at);
        found = projector.gap <= COINCIDENT * job->size ? coverage_holds(job, coverage, projector.uv) : found;
    }
    return found;
}

/* The area of the whole surface by a formula, or NaN if it must be integrated. */
static double known_area(const Surface *surface) {
    double half = range_period(&surface->ranges[1]) / 2, tube = surface->minor_radius;
    return surface->kind == TORUS && surface->offset == 0
               ? 2 * TURN * tube * (surface->radius * half + tube * sin(half))
               : NAN;
}

static Certainty certainty_of(const Surface *surface, double share) {
    return surface->normal_is_unsure && share > FILLET_SHARE ? SIDE_GUESSED
           : share > MAX_SMALL_SIDE                          ? SIDE_LARGE
                                                             : SIDE_LIKELY;
}

/* Adds the whole surface as often as it takes for the face's area to have the sign of its same_sense, or the
 * other sign if there is better evidence for that. */
static bool choose_side(Job *job, const Face *face, Region *region) {
    Coverage *coverage = &region->coverage;
    const Surface *surface = &coverage->outline.surface;
    const int sense = face->same_sense ? 1 : -1;
    const double area = sense * region->integrals.area;
    bool is_plain_patch =
        area > 0 && !coverage->outline.winds[coverage->outer] && surface->ranges[!coverage->outer].periodic;
    if (is_plain_patch)
        return true;
    Integrals whole = {.area = known_area(surface)};
    const bool is_integrated = isnan(whole.area);
    whole = is_integrated ? integrate_whole(job, surface) : whole;
    double wholes = -floor(area / whole.area), share = area / whole.area + wholes;
    if (!(fabs(wholes) <= MAX_WHOLES))
        return job_fail(job, "covers its surface several times");
    coverage->wholes = sense * (int)wholes;
    Containment witness = find_witness(job, face, coverage);
    bool is_fillet = surface->normal_is_unsure && share > 1 - FILLET_SHARE && !face->was_refuted;
    bool takes_other_side = witness == POINT_OUTSIDE || (witness == POINT_ON_BORDER && is_fillet);
    coverage->wholes -= takes_other_side ? sense : 0;
    FaceSide *face_side = &region->face_side;
    face_side->certainty = witness == POINT_ON_BORDER
                               ? certainty_of(surface, takes_other_side ? 1 - share : share)
                               : SIDE_CERTAIN;
    if (!coverage->wholes && face_side->certainty != SIDE_LARGE && face_side->certainty != SIDE_GUESSED)
        return true;
    whole = is_integrated ? whole : integrate_whole(job, surface);
    integrals_add(&region->integrals, &whole, coverage->wholes);
    face_side->other_side_volume = (region->integrals.area > 0 ? -1 : 1) * integrals_volume(&whole);
    return true;
}

static bool cover_whole(Job *job, const Face *face, Region *region) {
    Coverage *coverage = &region->coverage;
    const Range *ranges = coverage->outline.surface.ranges;
    if (!isfinite(ranges[0].high + ranges[1].high))
        return job_fail(job, "has no bounds");
    Integrals whole = integrate_whole(job, &coverage->outline.surface);
    coverage->outline.arcs.count = coverage->outline.chains.count = 0;
    coverage->wholes = face->same_sense ? 1 : -1;
    integrals_add(&region->integrals, &whole, coverage->wholes);
    return true;
}

static void integrate_loops(Job *job, Region *region) {
    const Coverage *coverage = &region->coverage;
    const Outline *outline = &coverage->outline;
    GaussPoint waiting[MAX_WAITING_POINTS];
    Integrator integrator = {
        .waiting = waiting, .job = job, .surface = &outline->surface, .outer = coverage->outer};
    EACH (chain, outline->chains) {
        double before = integrator.sum.area;
        for (size_t i = 0; i < chain->count; i++)
            integrate_arc(&integrator, &outline->arcs.at[chain->first + i], coverage->base,
                          outline->high[coverage->outer] - outline->low[coverage->outer]);
        chain->area = sum_so_far(&integrator)->area - before;
    }
    region->integrals = integrator.sum;
}

/* Integrates a face that has borders. On a closed surface, reversing a loop also changes the side that the
 * face covers, so there a backward loop is a fault and is not mended. */
static bool cover_part(Job *job, const Face *face, Region *region) {
    Coverage *coverage = &region->coverage;
    if (!coverage->outline.arcs.count)
        return job_fail(job, "has edges that cannot be followed on its surface");
    const bool closed = is_closed(job, coverage);
    region->backward_loops = find_backward_rims(job, coverage);
    if (!region->backward_loops.count && !job->fault && choose_base(job, coverage)) {
        integrate_loops(job, region);
        if (!closed || choose_side(job, face, region))
            region->backward_loops = find_backward_holes(job, coverage, region->integrals.area > 0 ? 1 : -1);
    }
    if (closed && region->backward_loops.count)
        job_fail(job, LOOPS_DISAGREE);
    return !job->fault;
}

static bool trace(Job *job, const Face *face, Coverage *coverage) {
    const Range *ranges = coverage->outline.surface.ranges;
    if (!outline_trace(job, face, &coverage->outline))
        return false;
    coverage->outer = coverage->outline.winds[1] || (ranges[1].periodic && !ranges[0].periodic);
    return true;
}

/* A face that no edge borders covers its whole surface. */
static bool is_whole(const Job *job, const Coverage *coverage) {
    return !coverage->outline.has_border && (!coverage->outline.has_seam || is_closed(job, coverage));
}

bool region_retrace(Job *job, const Face *face, const FaceSide *face_side, Coverage *coverage) {
    *coverage = (Coverage){.wholes = face_side->wholes};
    if (!trace(job, face, coverage))
        return false;
    if (is_whole(job, coverage))
        coverage->outline.chains.count = 0;
    else
        choose_base(job, coverage);
    coverage_bound(coverage);
    return !job->fault;
}

bool region_of(Job *job, const Face *face, Region *region) {
    *region = (Region){.face_side.certainty = SIDE_CERTAIN};
    Coverage *coverage = &region->coverage;
    const Outline *outline = &coverage->outline;
    if (!trace(job, face, coverage) ||
        !(is_whole(job, coverage) ? cover_whole : cover_part)(job, face, region))
        return false;
    region->face_side.wholes = coverage->wholes;
    region->face_side.facing = region->integrals.area > 0 ? 1 : -1;
    region->face_side.contradicts_sense =
        (region->face_side.facing > 0) != face->same_sense && !outline->surface.normal_is_unsure;
    region->skin = distribution_about(job->middle, fabs(region->integrals.area),
                                      times(region->integrals.area_moment, region->face_side.facing),
                                      tensor_times(region->integrals.area_squares, region->face_side.facing));
    region->integrals.area = fabs(region->integrals.area);
    coverage_bound(coverage);
    return !job->fault;
}
