/* Follows the edges of a face on its surface. Points of each edge are projected onto the surface, and a
 * polynomial arc is fitted through their (u, v). A stretch of edge is halved until its arc fits. Straight
 * lines bridge any gaps, so each chain of arcs is closed. */
#include "geometry/outline.h"

#include "geometry/domain.h"
#include "geometry/projection.h"

#include <assert.h>

/* How far an arc may stray from its edge, as a share of the body's size. That keeps the integrals within
 * 1e-6, and so leaves the check of the misfit a hundred times as much room. */
static const double MAX_ARC_ERROR = 2e-7;
/* An edge that lies off its face is followed only to within this share of the gap, since its true position is
 * no better known. */
static const double SHARE_OF_THE_GAP = 0.25;
/* A stretch that has been halved this often is shorter than COINCIDENT. If its arc still does not fit, the
 * stretch runs over a pole, and a line bridges it. */
enum { MAX_ARC_SPLITS = 14 };

typedef struct {
    Outline *outline;
    Projector projector;
    Chain chain; /* the chain that is being built */
} Tracer;

static void add_line(Tracer *tracer, const double from[2], const double to[2]) {
    Arc line = {.order = 2,
                .terms = {{(from[0] + to[0]) / 2, (to[0] - from[0]) / 2},
                          {(from[1] + to[1]) / 2, (to[1] - from[1]) / 2}}};
    if (from[0] != to[0] || from[1] != to[1])
        PUSH_IN(tracer->projector.job->arena, tracer->outline->arcs, line);
}

static void arc_point(const Arc *arc, double t, double uv[2]) {
    uv[0] = arc_at(arc, 0, t);
    uv[1] = arc_at(arc, 1, t);
}

static void bound(Chain *chain, const double uv[2]) {
    for (int i = 0; i < 2; i++) {
        chain->low[i] = MIN(chain->low[i], uv[i]);
        chain->high[i] = MAX(chain->high[i], uv[i]);
    }
}

/* Adds an arc, after a straight line that bridges any gap from the previous arc. Such a line also carries a
 * loop over a pole. */
static void add_arc(Tracer *tracer, const Arc *arc) {
    Outline *outline = tracer->outline;
    double start[2], end[2];
    arc_point(arc, -1, start);
    if (outline->arcs.count > tracer->chain.first) {
        arc_point(&outline->arcs.at[outline->arcs.count - 1], 1, end);
        add_line(tracer, end, start);
    }
    PUSH_IN(tracer->projector.job->arena, outline->arcs, *arc);
    arc_point(arc, 1, end);
    bound(&tracer->chain, start);
    bound(&tracer->chain, end);
}

/* Turns the values at the Gauss nodes into the terms of the polynomial through them, by Newton's form. */
static void interpolate(double *terms, int order) {
    const double *nodes = gauss_rule(order)->nodes;
    for (int k = 1; k < order; k++)
        for (int i = order - 1; i >= k; i--)
            terms[i] = (terms[i] - terms[i - 1]) / (nodes[i] - nodes[i - k]);
    for (int k = order - 2; k >= 0; k--)
        for (int i = k; i < order - 1; i++)
            terms[i] -= nodes[k] * terms[i + 1];
}

/* Notes the gap between two points that should coincide. The bounds are made twice as wide as the gap, since
 * either point may be right and the samples may have missed the worst place. */
static void note_gap(Tracer *tracer, Vector a, Vector b) {
    Box *gap_bounds = &tracer->outline->gap_bounds;
    tracer->outline->gap = MAX(tracer->outline->gap, distance(a, b));
    for (int i = 0; i < 3; i++) {
        double middle = coordinate(plus(a, b), i) / 2, gap = fabs(coordinate(minus(a, b), i));
        if (gap > ACCURACY * tracer->projector.job->size) {
            gap_bounds->low[i] = MIN(gap_bounds->low[i], middle - gap);
            gap_bounds->high[i] = MAX(gap_bounds->high[i], middle + gap);
        }
    }
}

static void add_gap_strip(Tracer *tracer, Segment stretch, const Arc *values) {
    const GaussRule *rule = gauss_rule(values->order);
    double half = (stretch.to - stretch.from) / 2;
    GaussPoint points[MAX_NODES];
    for (int i = 0; i < values->order; i++) {
        Vector tangent, edge = curve_at(stretch.curve, stretch.from + half * (1 + rule->nodes[i]), &tangent);
        Vector face =
            surface_at(&tracer->outline->surface, (double[]){values->terms[0][i], values->terms[1][i]}).point;
        note_gap(tracer, edge, face);
        points[i] = (GaussPoint){.p = minus(times(plus(edge, face), 0.5), tracer->projector.job->middle),
                                 .normal = cross(minus(edge, face), times(tangent, half)),
                                 .weight = rule->weights[i]};
    }
    integrals_add_points(&tracer->outline->gap_strips, points, values->order);
}

/* Fits an arc through the Gauss nodes of the stretch. The nodes keep clear of the ends, which may be poles.
 * The middle is not a node, so the error there shows how well the arc fits. */
static void trace_stretch(Tracer *tracer, Segment stretch, int order, int halvings) {
    Projector *projector = &tracer->projector;
    const double *nodes = gauss_rule(order)->nodes, middle = (stretch.from + stretch.to) / 2,
                 before[] = {projector->uv[0], projector->uv[1]};
    if (!job_spend(projector->job, order * (1 + stretch.curve->basis.degree)))
        return;
    Arc arc = {.order = order};
    double check[2] = {0}, speed[2] = {0}, gap = 0, error = 0;
    bool exact = order == 2 && projector->surface->kind == PLANE, started = projector->started;
    for (int i = 0; i < order; i++) {
        Vector tangent;
        if (i == order / 2 && !exact) {
            project(projector, curve_at(stretch.curve, middle, &tangent));
            memcpy(check, projector->uv, sizeof check);
        }
        project(projector, curve_at(stretch.curve, middle + nodes[i] * (stretch.to - middle), &tangent));
        gap = MAX(gap, projector->gap);
        for (int axis = 0; axis < 2; axis++) {
            arc.terms[axis][i] = projector->uv[axis];
            speed[axis] = MAX(speed[axis], projector->speed[axis]);
        }
    }
    Arc values = arc;
    for (int axis = 0; axis < 2; axis++) {
        interpolate(arc.terms[axis], order);
        error += exact ? 0 : fabs(arc.terms[axis][0] - check[axis]) * speed[axis];
    }
    if (error <= MAX_ARC_ERROR * projector->job->size + SHARE_OF_THE_GAP * gap) {
        tracer->outline->gap = MAX(tracer->outline->gap, gap);
        for (int i = 0; i < order; i++)
            bound(&tracer->chain, (double[]){values.terms[0][i], values.terms[1][i]});
        add_arc(tracer, &arc);
        if (gap > MAX_ARC_ERROR * projector->job->size)
            add_gap_strip(tracer, stretch, &values);
    } else if (halvings < MAX_ARC_SPLITS) {
        if (started)
            memcpy(projector->uv, before, sizeof before);
        order = MIN(order + 2, MAX_NODES);
        trace_stretch(tracer, (Segment){stretch.curve, stretch.from, middle}, order, halvings + 1);
        trace_stretch(tracer, (Segment){stretch.curve, middle, stretch.to}, order, halvings + 1);
    }
}

static void trace_edge(Tracer *tracer, Segment edge) {
    const Curve *curve = edge.curve;
    Job *job = tracer->projector.job;
    int order = curve->range.order + curve->range.order % 2;
    const SurfaceKind kind = tracer->projector.surface->kind;
    order = kind == PLANE || kind == CONE ? order : MAX(order, 4);
    assert(order >= 2 && order <= MAX_NODES);
    VECTOR(double) breaks = {0};
    double low = MIN(edge.from, edge.to), high = MAX(edge.from, edge.to);
    if (range_next(&curve->range, low, high) == high) {
        trace_stretch(tracer, edge, order, 0);
        return;
    }
    for (double t = low; t < high && job_spend(job, 1); t = range_next(&curve->range, t, high))
        PUSH_IN(job->arena, breaks, t);
    PUSH_IN(job->arena, breaks, high);
    for (size_t i = 0, last = breaks.count - 1; i < last; i++)
        trace_stretch(tracer,
                      edge.from < edge.to ? (Segment){curve, breaks.at[i], breaks.at[i + 1]}
                                          : (Segment){curve, breaks.at[last - i], breaks.at[last - i - 1]},
                      order, 0);
}

static void close_loop(Tracer *tracer) {
    Outline *outline = tracer->outline;
    Chain *chain = &tracer->chain;
    if (outline->arcs.count == chain->first)
        return;
    double start[2], end[2];
    arc_point(&outline->arcs.at[chain->first], -1, start);
    arc_point(&outline->arcs.at[outline->arcs.count - 1], 1, end);
    for (int i = 0; i < 2; i++) {
        const Range *range = &outline->surface.ranges[i];
        double again = range_unwrap(range, start[i], end[i]);
        int winding = range->periodic ? (int)round((again - start[i]) / range_period(range)) : 0;
        outline->winds[i] |= winding != 0;
        outline->winding[i] += winding;
        chain->winding[i] = winding;
        outline->low[i] = MIN(outline->low[i], chain->low[i]);
        outline->high[i] = MAX(outline->high[i], chain->high[i]);
        start[i] = again;
    }
    add_line(tracer, end, start);
    chain->count = outline->arcs.count - chain->first;
    PUSH_IN(tracer->projector.job->arena, outline->chains, *chain);
}

static void trace_loop(Tracer *tracer, const Loop *loop, const Ids *sorted_uses) {
    Outline *outline = tracer->outline;
    Job *job = tracer->projector.job;
    EACH (use, loop->uses) {
        Segment edge = brep_segment(job->brep, *use),
                next = brep_segment(job->brep,
                                    use + 1 < loop->uses.at + loop->uses.count ? use[1] : *loop->uses.at);
        size_t arcs = outline->arcs.count;
        note_gap(tracer, segment_point(edge, 1), segment_point(next, 0));
        trace_edge(tracer, edge);
        EdgeUse twin = brep_twin(job->brep, use->edge);
        bool seam = ids_contain(sorted_uses, 2ULL * twin.edge + (twin.forward != use->forward));
        outline->has_border |= !seam;
        if (seam && outline->arcs.count > arcs) {
            outline->has_seam = tracer->chain.has_seam = true;
            outline->seam_first = arcs;
            outline->seam_count = outline->arcs.count - arcs;
        }
    }
    close_loop(tracer);
}

bool outline_trace(Job *job, const Face *face, Outline *outline) {
    *outline =
        (Outline){.low = {INFINITY, INFINITY}, .high = {-INFINITY, -INFINITY}, .gap_bounds = EMPTY_BOX};
    const Surface *surface = &outline->surface;
    if (!domain_of(job, face, &outline->surface))
        return false;
    Ids uses = {0};
    EACH (loop, face->loops)
        for (size_t i = 0; surface->kind != PLANE && i < loop->uses.count; i++)
            PUSH_IN(job->arena, uses, 2ULL * loop->uses.at[i].edge + loop->uses.at[i].forward);
    SORT(uses, compare_ids);
    Tracer tracer = {.outline = outline, .projector = {.job = job, .surface = surface}};
    for (size_t i = 0; i < face->loops.count; i++) {
        tracer.chain = (Chain){.loop = i,
                               .first = outline->arcs.count,
                               .low = {INFINITY, INFINITY},
                               .high = {-INFINITY, -INFINITY}};
        trace_loop(&tracer, &face->loops.at[i], &uses);
    }
    return !job->fault;
}
