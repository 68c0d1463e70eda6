/* Has the table of Gauss-Legendre rules, and splits the range of a parameter at its breaks. Between two
 * breaks lies a "stretch", on which the curve or surface is smooth enough for one rule. */
#include "geometry/range.h"

const GaussRule *gauss_rule(int order) {
    static const GaussRule rules[MAX_NODES] = {
        {.nodes = {0}, .weights = {2}},
        {.nodes = {-0.5773502691896257, 0.5773502691896257}, .weights = {1, 1}},
        {.nodes = {-0.7745966692414834, 0, 0.7745966692414834},
         .weights = {0.5555555555555552, 0.8888888888888888, 0.5555555555555552}},
        {.nodes = {-0.8611363115940526, -0.3399810435848563, 0.3399810435848563, 0.8611363115940526},
         .weights = {0.3478548451374537, 0.6521451548625461, 0.6521451548625461, 0.3478548451374537}},
        {.nodes = {-0.906179845938664, -0.5384693101056831, 0, 0.5384693101056831, 0.906179845938664},
         .weights = {0.236926885056189, 0.4786286704993665, 0.5688888888888889, 0.4786286704993665,
                     0.236926885056189}},
        {.nodes = {-0.9324695142031521, -0.6612093864662646, -0.2386191860831969, 0.2386191860831969,
                   0.6612093864662646, 0.9324695142031521},
         .weights = {0.1713244923791705, 0.3607615730481386, 0.4679139345726913, 0.4679139345726913,
                     0.3607615730481386, 0.1713244923791705}},
        {.nodes = {-0.9491079123427585, -0.7415311855993945, -0.4058451513773972, 0, 0.4058451513773972,
                   0.7415311855993945, 0.9491079123427585},
         .weights = {0.1294849661688697, 0.2797053914892767, 0.381830050505119, 0.4179591836734694,
                     0.381830050505119, 0.2797053914892767, 0.1294849661688697}},
        {.nodes = {-0.9602898564975363, -0.7966664774136268, -0.525532409916329, -0.1834346424956498,
                   0.1834346424956498, 0.525532409916329, 0.7966664774136268, 0.9602898564975363},
         .weights = {0.1012285362903762, 0.2223810344533745, 0.3137066458778874, 0.362683783378362,
                     0.362683783378362, 0.3137066458778874, 0.2223810344533745, 0.1012285362903762}},
    };
    return &rules[order - 1];
}

static double next_knot(const Range *range, double t) {
    double first = range->knots[0], last = range->knots[range->knot_count - 1];
    bool repeats = range->periodic || range->high > last;
    double shift = repeats ? (last - first) * floor((t - first) / (last - first)) : 0;
    size_t low = 0;
    for (size_t span = range->knot_count; span; span /= 2)
        low += range->knots[low + span / 2] <= t - shift ? span - span / 2 : 0;
    if (!low || low == range->knot_count)
        return low ? INFINITY : first + shift;
    double start = range->knots[low - 1], part = (range->knots[low] - start) / range->splits,
           parts = floor((t - shift - start) / part) + 1;
    return shift + (parts < range->splits ? start + parts * part : range->knots[low]);
}

double range_next(const Range *range, double t, double end) {
    double slack =
        FLOAT_NOISE * (range->knots ? range_period(range) : range->step); /* so that no sliver is left */
    double next = range->knots      ? next_knot(range, t + slack)
                  : range->step > 0 ? range->step * (floor((t + slack) / range->step) + 1)
                                    : end;
    return next > t && next < end - slack ? next : end;
}

int range_count(const Range *range, double from, double to, int most) {
    int count = 1;
    while (count < most && (from = range_next(range, from, to)) < to)
        count++;
    return count;
}

void range_cut(Range *range, Interval part) {
    double span = part.high - part.low;
    if (range->periodic && span >= (1 - FLOAT_NOISE) * range_period(range))
        return;
    double low = range_wrap(range, part.low);
    range->high = range->periodic ? low + span : range_wrap(range, part.high);
    range->low = low;
    range->periodic = false;
}
