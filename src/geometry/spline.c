#include "geometry/spline.h"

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
    Range range = {basis->knots[basis->degree], basis->knots[basis->count],
                   .knots = basis->knots + basis->degree,
                   .knot_count = basis->count - (size_t)basis->degree + 1, .splits = 1};
    int spans = range_count(&range, range.low, range.high, 9); /* the more there are, the less each bends */
    range.order = basis->degree == 1 && !rational ? 3
                  : spans > 8                     ? MIN(MAX(4, basis->degree), MOST_NODES)
                  : spans > 4                     ? 6
                                                  : MOST_NODES;
    range.splits = basis->degree == 1               ? 1
                   : rational                       ? MAX(1, 3 - spans / 2)
                   : basis->degree > 4 && spans < 3 ? 2
                                                    : 1;
    return range;
}

/* The functions that are not zero at some parameter, and their derivatives. */
typedef struct {
    size_t first;
    double values[MAX_DEGREE + 1], slopes[MAX_DEGREE + 1];
} Blend;

/* By the recurrence of Cox and de Boor. The derivatives fall out of its last step. */
static void blend(const Basis *basis, double t, Blend *out) {
    const int degree = basis->degree;
    size_t span = (size_t)degree;
    for (size_t size = basis->count - span; size > 1; size -= size / 2)
        span += basis->knots[span + size / 2] <= t ? size / 2 : 0;
    while (basis->knots[span] == basis->knots[span + 1] && span > (size_t)degree)
        span--;
    const double *knot = basis->knots + span;
    out->first = span - (size_t)degree;
    out->values[0] = 1;
    out->slopes[0] = 0;
    for (int j = 1; j <= degree; j++) {
        double carried = 0, last_share = 0;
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

static inline void accumulate(Control *sum, const Control *control, double factor) {
    sum->point = along(sum->point, control->point, factor);
    sum->weight += control->weight * factor;
}

/* The quotient rule. */
static inline Vector derivative(Vector point, Control value, Control slope) {
    return times(along(slope.point, point, -slope.weight), 1 / value.weight);
}

Vector spline_curve_at(const Basis *basis, const Control *controls, double t, Vector *tangent) {
    Blend b;
    Control value = {{0}}, slope = {{0}};
    blend(basis, t, &b);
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
    Control value = {{0}}, by_u = {{0}}, by_v = {{0}};
    blend(&bases[0], u, &in_u);
    blend(&bases[1], v, &in_v);
    for (int i = 0; i <= bases[0].degree; i++) {
        const Control *row = controls + (in_u.first + (size_t)i) * bases[1].count + in_v.first;
        Control sum = {{0}}, slope = {{0}};
        for (int k = 0; k <= bases[1].degree; k++) {
            accumulate(&sum, &row[k], in_v.values[k]);
            accumulate(&slope, &row[k], in_v.slopes[k]);
        }
        accumulate(&value, &sum, in_u.values[i]);
        accumulate(&by_u, &sum, in_u.slopes[i]);
        accumulate(&by_v, &slope, in_u.values[i]);
    }
    Vector point = times(value.point, 1 / value.weight);
    return (Patch){point, {derivative(point, value, by_u), derivative(point, value, by_v)}};
}
