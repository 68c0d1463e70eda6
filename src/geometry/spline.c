/* Evaluates B-splines and their first derivatives by the Cox-de Boor recurrence. Control points are kept
 * multiplied by their weights, so rational and plain splines take one path. */
#include "geometry/spline.h"

#include <assert.h>

const char *basis_check(const Basis *basis) {
    for (size_t i = 0; i < basis->count + (size_t)basis->degree; i++)
        if (!(basis->knots[i] <= basis->knots[i + 1]))
            return "has knots out of order";
    double period = basis->knots[basis->count] - basis->knots[basis->degree];
    return basis->count > (size_t)basis->degree && period > 0 && isfinite(period)
               ? NULL
               : "has no range between its knots";
}

Range basis_range(const Basis *basis, bool rational) {
    assert(basis->degree >= 1 && basis->degree <= MAX_DEGREE && basis->count > (size_t)basis->degree);
    Range range = {.low = basis->knots[basis->degree],
                   .high = basis->knots[basis->count],
                   .knots = basis->knots + basis->degree,
                   .knot_count = basis->count - (size_t)basis->degree + 1,
                   .splits = 1};
    int spans = range_count(&range, range.low, range.high, 9); /* the more there are, the less each bends */
    range.order = basis->degree == 1 && !rational ? 3
                  : spans > 8                     ? MIN(MAX(4, basis->degree), MAX_NODES)
                  : spans > 4                     ? 6
                                                  : MAX_NODES;
    range.splits = basis->degree == 1               ? 1
                   : rational                       ? MAX(1, 3 - spans / 2)
                   : basis->degree > 4 && spans < 3 ? 2
                                                    : 1;
    return range;
}

/* The index of the last knot that is not past `t` and is followed by a higher knot. */
static size_t span_of(const Basis *basis, double t) {
    size_t span = (size_t)basis->degree;
    for (size_t size = basis->count - span; size > 1; size -= size / 2)
        span += basis->knots[span + size / 2] <= t ? size / 2 : 0;
    while (basis->knots[span] == basis->knots[span + 1] && span > (size_t)basis->degree)
        span--;
    return span;
}

/* By the recurrence of Cox and de Boor. The derivatives fall out of its last step. */
static HOT void blend_of_degree(const Basis *basis, int degree, double t, Blend *out) {
    size_t span = span_of(basis, t);
    const double *knot = basis->knots + span;
    out->first = span - (size_t)degree;
    out->values[0] = 1;
    out->slopes[0] = 0;
#pragma GCC unroll 3
    for (int j = 1; j <= degree; j++) {
        double carried = 0, last_share = 0;
#pragma GCC unroll 3
        for (int r = 0; r < j; r++) {
            double share = out->values[r] / (knot[r + 1] - knot[r + 1 - j]);
            out->values[r] = carried + (knot[r + 1] - t) * share;
            out->slopes[r] = j * (last_share - share);
            carried = (t - knot[r + 1 - j]) * share;
            last_share = share;
        }
        out->values[j] = carried;
        out->slopes[j] = j * last_share;
    }
}

/* Most splines are cubic, and then the loops unroll. */
void basis_blend(const Basis *basis, double t, Blend *out) {
    if (basis->degree == 3)
        blend_of_degree(basis, 3, t, out);
    else
        blend_of_degree(basis, basis->degree, t, out);
}

/* Two numbers at a time, since compilers do not see that for themselves. */
static HOT void accumulate(Control *sum, const Control *control, double factor) {
    Pair sums[2], terms[2];
    _Static_assert(sizeof sums == sizeof *sum, "a control point is four numbers");
    memcpy(sums, sum, sizeof sums);
    memcpy(terms, control, sizeof terms);
    sums[0] += terms[0] * factor;
    sums[1] += terms[1] * factor;
    memcpy(sum, sums, sizeof sums);
}

/* The quotient rule. */
static inline Vector derivative(Vector point, Control value, Control slope) {
    return times(along(slope.point, point, -slope.weight), 1 / value.weight);
}

Vector spline_curve_at(const Basis *basis, const Control *controls, double t, Vector *tangent) {
    Blend b;
    Control value = {0}, slope = {0};
    basis_blend(basis, t, &b);
    for (int i = 0; i <= basis->degree; i++) {
        accumulate(&value, &controls[b.first + (size_t)i], b.values[i]);
        accumulate(&slope, &controls[b.first + (size_t)i], b.slopes[i]);
    }
    Vector point = times(value.point, 1 / value.weight);
    *tangent = derivative(point, value, slope);
    return point;
}

Patch spline_surface_at(const Basis bases[2], const Control *controls, double u, double v) {
    Blend in_u, in_v;
    Control value = {0}, by_u = {0}, by_v = {0};
    basis_blend(&bases[0], u, &in_u);
    basis_blend(&bases[1], v, &in_v);
    for (int i = 0; i <= bases[0].degree; i++) {
        const Control *row = controls + (in_u.first + (size_t)i) * bases[1].count + in_v.first;
        Control sum = {0}, slope = {0};
        for (int k = 0; k <= bases[1].degree; k++) {
            accumulate(&sum, &row[k], in_v.values[k]);
            accumulate(&slope, &row[k], in_v.slopes[k]);
        }
        accumulate(&value, &sum, in_u.values[i]);
        accumulate(&by_u, &sum, in_u.slopes[i]);
        accumulate(&by_v, &slope, in_u.values[i]);
    }
    Vector point = times(value.point, 1 / value.weight);
    return (Patch){.point = point, .by = {derivative(point, value, by_u), derivative(point, value, by_v)}};
}

/* A span of an isoline: the control points of that curve, and those of the surface's derivative across the
 * curve. */
typedef struct {
    int degree;
    const double *knot;
    Control along[MAX_DEGREE + 1], across[MAX_DEGREE + 1];
} Span;

static void collapse(const Basis bases[2], const Control *controls, int axis, const Blend *held, size_t span,
                     Span *out) {
    const size_t strides[] = {bases[1].count, 1};
    out->degree = bases[axis].degree;
    out->knot = bases[axis].knots + span;
    controls += (span - (size_t)out->degree) * strides[axis] + held->first * strides[!axis];
    for (int i = 0; i <= out->degree; i++, controls += strides[axis]) {
        Control along = {0}, across = {0};
        for (int k = 0; k <= bases[!axis].degree; k++) {
            accumulate(&along, &controls[(size_t)k * strides[!axis]], held->values[k]);
            accumulate(&across, &controls[(size_t)k * strides[!axis]], held->slopes[k]);
        }
        out->along[i] = along;
        out->across[i] = across;
    }
}

/* The recurrence of blend_of_degree() for all the nodes of a Gauss rule at once, so that the nodes share the
 * divisions. */
static void blend_nodes(const Span *span, const double ts[MAX_NODES], double values[][MAX_NODES],
                        double slopes[][MAX_NODES]) {
    const double *knot = span->knot;
    for (int n = 0; n < MAX_NODES; n++)
        values[0][n] = 1;
    for (int j = 1; j <= span->degree; j++) {
        double carried[MAX_NODES] = {0}, last_share[MAX_NODES] = {0};
        for (int r = 0; r < j; r++) {
            double high = knot[r + 1], low = knot[r + 1 - j], scale = 1 / (high - low);
            for (int n = 0; n < MAX_NODES; n++) {
                double share = values[r][n] * scale;
                values[r][n] = carried[n] + (high - ts[n]) * share;
                slopes[r][n] = j * (last_share[n] - share);
                carried[n] = (ts[n] - low) * share;
                last_share[n] = share;
            }
        }
        for (int n = 0; n < MAX_NODES; n++) {
            values[j][n] = carried[n];
            slopes[j][n] = j * last_share[n];
        }
    }
}

void spline_isoline_at(const Basis bases[2], const Control *controls, int axis, const Blend *held,
                       const double ts[MAX_NODES], int count, Patch *out) {
    double values[MAX_DEGREE + 1][MAX_NODES], slopes[MAX_DEGREE + 1][MAX_NODES];
    Span span;
    for (int n = 0; n < count; n++) {
        if (!n || ts[n] < span.knot[0] || ts[n] >= span.knot[1]) {
            collapse(bases, controls, axis, held, span_of(&bases[axis], ts[n]), &span);
            blend_nodes(&span, ts, values, slopes);
        }
        Control value = {0}, along = {0}, across = {0};
        for (int i = 0; i <= span.degree; i++) {
            accumulate(&value, &span.along[i], values[i][n]);
            accumulate(&along, &span.along[i], slopes[i][n]);
            accumulate(&across, &span.across[i], values[i][n]);
        }
        Vector point = times(value.point, 1 / value.weight);
        out[n].point = point;
        out[n].by[axis] = derivative(point, value, along);
        out[n].by[!axis] = derivative(point, value, across);
    }
}
