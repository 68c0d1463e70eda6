#include "geometry/curve.h"

static double control_size(const Curve *curve, bool *rational) {
    Box box = EMPTY_BOX;
    for (size_t i = 0; i < curve->basis.count; i++) {
        box_add(&box, times(curve->controls[i].point, 1 / curve->controls[i].weight));
        *rational |= curve->controls[i].weight != curve->controls->weight;
    }
    return box_diagonal(&box);
}

void curve_prepare(Curve *curve) {
    curve->range = curve->kind == ELLIPSE ? ANGLE_RANGE : STRAIGHT_RANGE;
    if (curve->kind == HYPERBOLA || curve->kind == PARABOLA)
        curve->range = (Range){-INFINITY, INFINITY, .step = curve->kind == HYPERBOLA, .order = MOST_NODES};
    if (curve->kind != SPLINE_CURVE)
        return;
    bool rational = false;
    double size = control_size(curve, &rational);
    Vector tangent;
    curve->range = basis_range(&curve->basis, rational);
    curve->range.periodic = distance(curve_at(curve, curve->range.low, &tangent),
                                     curve_at(curve, curve->range.high, &tangent)) < 1e-5 * size;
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
    for (int i = 0; i < 40 && dot(tangent, tangent) > 0; i++) {
        double step = damping * dot(gap, tangent) / dot(tangent, tangent),
               next = range_wrap(&curve->range, *t + step);
        if (fabs(step) < 1e-12 * range_period(&curve->range) || next == *t)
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

/* Descends from each sample that may be within reach of a nearer point than the best so far. */
static double project_on_spline(const Curve *curve, Vector point) {
    const Range *range = &curve->range;
    Vector tangent, start = curve_at(curve, range->low, &tangent),
                    end = curve_at(curve, range->high, &tangent);
    double best = distance(start, point) <= distance(end, point) ? range->low : range->high;
    double least = MIN(distance(start, point), distance(end, point)),
           enough = 1e-7 * length(tangent) * range_period(range);
    for (double from = range->low, to; from < range->high && least > enough; from = to) {
        to = range_next(range, from, range->high);
        for (int i = 0; i < range->order; i++) {
            double step = (to - from) / range->order, t = from + step * (i + 0.5);
            double gap = distance(curve_at(curve, t, &tangent), point), reach = length(tangent) * step;
            if (gap - reach < least && gap < 2 * reach)
                gap = descend(curve, point, &t);
            best = gap < least ? t : best;
            least = MIN(least, gap);
        }
    }
    return best;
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
    return (Segment){curve, from, from + sense * (span < 1e-11 * period ? period : span)};
}

Segment segment_joining(const Curve *curve, Vector start, Vector end, bool forward, bool same) {
    const Range *range = &curve->range;
    if (same && curve->kind == SPLINE_CURVE && !range->periodic) { /* it may be closed, only less exactly */
        Vector tangent, middle = curve_at(curve, (range->low + range->high) / 2, &tangent);
        double gap = distance(curve_at(curve, range->low, &tangent), curve_at(curve, range->high, &tangent));
        if (gap < 0.01 * distance(middle, start))
            return forward ? (Segment){curve, range->low, range->high}
                           : (Segment){curve, range->high, range->low};
    }
    double from = curve_project(curve, start);
    return segment_between(curve, from, same ? from : curve_project(curve, end), forward);
}
