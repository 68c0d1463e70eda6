/* Evaluates lines, conics and splines, and finds the parameter of a given point. Lines and conics have
 * formulas for that. A spline is sampled and searched by Newton's method, through a tree of boxes if it is
 * long. */
#include "geometry/curve.h"

/* Shares of a closed curve's period. If the ends of an edge differ by less than NO_SPAN, they are the same
 * point and the edge is the whole curve. A step below NO_STEP is only rounding. */
static const double NO_SPAN = 1e-11, NO_STEP = 1e-12;
/* The search for a point ends once it is this near, as a share of the curve's length. */
static const double ON_THE_CURVE = 1e-7;
/* An edge with one vertex is a whole spline if the spline's ends are within this share of its width. */
static const double LOOSELY_CLOSED = 0.01;
enum { MAX_NEWTON_STEPS = 40, SPANS_PER_LEAF = 16, MIN_INDEXED_SPANS = 128 };

static double control_size(const Curve *curve, bool *rational) {
    Box box = EMPTY_BOX;
    for (size_t i = 0; i < curve->basis.count; i++) {
        box_add(&box, control_point(curve->controls[i]));
        *rational |= curve->controls[i].weight != curve->controls->weight;
    }
    return box_diagonal(&box);
}

void curve_prepare(Curve *curve) {
    curve->range = curve->kind == ELLIPSE ? ANGLE_RANGE : STRAIGHT_RANGE;
    if (curve->kind == HYPERBOLA || curve->kind == PARABOLA)
        curve->range = (Range){.low = -INFINITY, .high = INFINITY, .step = 1, .order = MAX_NODES};
    if (curve->kind != SPLINE_CURVE)
        return;
    bool rational = false;
    double size = control_size(curve, &rational);
    Vector tangent;
    curve->range = basis_range(&curve->basis, rational);
    curve->range.periodic = distance(curve_at(curve, curve->range.low, &tangent),
                                     curve_at(curve, curve->range.high, &tangent)) < ON_THE_FACE * size;
}

/* A node of a spline's tree of boxes, which covers `count` spans from `first`. The children of the node at
 * place n are at 2n + 1 and 2n + 2, and each covers half of its spans. */
typedef struct {
    size_t place, first, count;
} IndexNode;

static IndexNode root_of(const Curve *curve) {
    return (IndexNode){.count = curve->basis.count - (size_t)curve->basis.degree};
}

static IndexNode child_of(IndexNode node, size_t which) {
    size_t half = node.count / 2;
    return (IndexNode){.place = 2 * node.place + 1 + which,
                       .first = node.first + which * half,
                       .count = which ? node.count - half : half};
}

/* A span lies within the box of its control points. */
static void fill_index(const Curve *curve, Box *index, IndexNode node) {
    Box box = EMPTY_BOX;
    for (size_t i = 0; node.count <= SPANS_PER_LEAF && i < node.count + (size_t)curve->basis.degree; i++)
        box_add(&box, control_point(curve->controls[node.first + i]));
    for (size_t which = 0; node.count > SPANS_PER_LEAF && which < 2; which++) {
        fill_index(curve, index, child_of(node, which));
        box_join(&box, &index[child_of(node, which).place]);
    }
    index[node.place] = box;
}

void curve_index(Curve *curve, Arena *arena) {
    if (curve->kind != SPLINE_CURVE || root_of(curve).count < MIN_INDEXED_SPANS)
        return;
    Box *index = arena_allocate(arena, 4 * (root_of(curve).count / SPANS_PER_LEAF + 1) * sizeof *index);
    fill_index(curve, index, root_of(curve));
    curve->index = index;
}

static Vector in_plane(const Curve *curve, double x, double y) {
    return along(times(curve->axes.x, x), curve->axes.y, y);
}

Vector curve_at(const Curve *curve, double t, Vector *tangent) {
    const double a = curve->a, b = curve->b;
    switch (curve->kind) {
    case LINE:
        *tangent = curve->axes.x;
        return along(curve->axes.origin, curve->axes.x, t);
    case ELLIPSE: {
        double c = cos(t), s = sin(t);
        *tangent = in_plane(curve, -a * s, b * c);
        return plus(curve->axes.origin, in_plane(curve, a * c, b * s));
    }
    case HYPERBOLA:
        *tangent = in_plane(curve, a * sinh(t), b * cosh(t));
        return plus(curve->axes.origin, in_plane(curve, a * cosh(t), b * sinh(t)));
    case PARABOLA:
        *tangent = in_plane(curve, 2 * a * t, 2 * a);
        return plus(curve->axes.origin, in_plane(curve, a * t * t, 2 * a * t));
    default:
        return spline_curve_at(&curve->basis, curve->controls, range_wrap(&curve->range, t), tangent);
    }
}

/* Damped Newton steps from `*t`. Returns the distance that is left. */
static double descend(const Curve *curve, Vector point, double *t) {
    Vector tangent, gap = minus(point, curve_at(curve, *t, &tangent));
    double damping = 1;
    for (int i = 0; i < MAX_NEWTON_STEPS && dot(tangent, tangent) > 0; i++) {
        double step = damping * dot(gap, tangent) / dot(tangent, tangent),
               next = range_wrap(&curve->range, *t + step);
        if (fabs(step) < NO_STEP * range_period(&curve->range) || next == *t)
            break;
        Vector next_tangent, next_gap = minus(point, curve_at(curve, next, &next_tangent));
        damping = dot(next_gap, next_gap) < dot(gap, gap) ? 1 : damping / 4;
        if (damping == 1) {
            *t = next;
            gap = next_gap;
            tangent = next_tangent;
        }
    }
    return length(gap);
}

typedef struct {
    const Curve *curve;
    Vector point;
    double best, least; /* the parameter of the nearest point so far, and its distance */
    double enough;
} NearestSearch;

/* Descends from each sample that may be within reach of a nearer point than the best so far. */
static void search_between(NearestSearch *search, double low, double high) {
    const Range *range = &search->curve->range;
    for (double from = low, to; from < high && search->least > search->enough; from = to) {
        to = range_next(range, from, high);
        for (int i = 0; i < range->order; i++) {
            double step = (to - from) / range->order, t = from + step * (i + 0.5);
            Vector tangent;
            double gap = distance(curve_at(search->curve, t, &tangent), search->point),
                   reach = length(tangent) * step;
            if (gap - reach < search->least && gap < 2 * reach)
                gap = descend(search->curve, search->point, &t);
            search->best = gap < search->least ? t : search->best;
            search->least = MIN(search->least, gap);
        }
    }
}

/* The nearer child comes first, so that the other can mostly be passed over. */
static void search_node(NearestSearch *search, IndexNode node) {
    const Curve *curve = search->curve;
    if (!curve->index || node.count <= SPANS_PER_LEAF) {
        search_between(search, curve->range.knots[node.first], curve->range.knots[node.first + node.count]);
        return;
    }
    const double gaps[] = {box_distance(&curve->index[child_of(node, 0).place], search->point),
                           box_distance(&curve->index[child_of(node, 1).place], search->point)};
    for (size_t i = 0, which = gaps[1] < gaps[0]; i < 2; i++, which = !which)
        if (gaps[which] < search->least && search->least > search->enough)
            search_node(search, child_of(node, which));
}

static double project_on_spline(const Curve *curve, Vector point) {
    const Range *range = &curve->range;
    Vector tangent, start = curve_at(curve, range->low, &tangent),
                    end = curve_at(curve, range->high, &tangent);
    NearestSearch search = {.curve = curve,
                            .point = point,
                            .best = distance(start, point) <= distance(end, point) ? range->low : range->high,
                            .least = MIN(distance(start, point), distance(end, point)),
                            .enough = ON_THE_CURVE * length(tangent) * range_period(range)};
    search_node(&search, root_of(curve));
    return search.best;
}

double curve_project(const Curve *curve, Vector point) {
    Vector offset = minus(point, curve->axes.origin);
    double x = dot(offset, curve->axes.x), y = dot(offset, curve->axes.y);
    switch (curve->kind) {
    case LINE:
        return x / dot(curve->axes.x, curve->axes.x);
    case ELLIPSE:
        return atan2(y / curve->b, x / curve->a);
    case HYPERBOLA:
        return asinh(y / curve->b);
    case PARABOLA:
        return y / (2 * curve->a);
    default:
        return project_on_spline(curve, point);
    }
}

Segment segment_between(const Curve *curve, double from, double to, bool forward) {
    if (!curve->range.periodic)
        return (Segment){curve, from, to};
    double period = range_period(&curve->range), sense = forward ? 1 : -1, span = sense * (to - from);
    span -= period * floor(span / period);
    return (Segment){curve, from, from + sense * (span < NO_SPAN * period ? period : span)};
}

Segment segment_joining(const Curve *curve, Vector start, Vector end, bool forward, bool same) {
    const Range *range = &curve->range;
    if (same && curve->kind == SPLINE_CURVE && !range->periodic) { /* it may be closed, only less exactly */
        Vector tangent, middle = curve_at(curve, (range->low + range->high) / 2, &tangent);
        double gap = distance(curve_at(curve, range->low, &tangent), curve_at(curve, range->high, &tangent));
        if (gap < LOOSELY_CLOSED * distance(middle, start))
            return forward ? (Segment){curve, range->low, range->high}
                           : (Segment){curve, range->high, range->low};
    }
    double from = curve_project(curve, start);
    return segment_between(curve, from, same ? from : curve_project(curve, end), forward);
}
