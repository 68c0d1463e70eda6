/* The range of a parameter, where it is smooth, and the Gauss rules for integrating over it. */
#pragma once

#include "geometry/vector.h"

enum { MAX_NODES = 8 };

/* On the interval from -1 to 1. */
typedef struct {
    double nodes[MAX_NODES], weights[MAX_NODES];
} GaussRule;

const GaussRule *gauss_rule(int order);

typedef struct {
    double low, high;
} Interval;

typedef struct {
    double low, high; /* may be infinite */
    bool periodic;
    double step;         /* if not 0, the range has a break at each multiple of this */
    const double *knots; /* or else the breaks are these, repeated if the range goes past the last */
    size_t knot_count;
    int splits; /* the span between two knots is split into this many equal parts */
    int order;  /* of the Gauss rule that suits the stretch between two breaks */
} Range;

#define STRAIGHT_RANGE ((Range){.low = -INFINITY, .high = INFINITY, .order = 2})
#define ANGLE_RANGE ((Range){.low = 0, .high = TURN, .periodic = true, .step = TURN / 4, .order = MAX_NODES})

static inline double range_period(const Range *range) {
    return range->high - range->low;
}

/* Brings `t` into the range: by whole periods if the range is periodic, and otherwise by clamping. */
static inline double range_wrap(const Range *range, double t) {
    if (range->periodic && (t < range->low || t > range->high))
        t -= range_period(range) * floor((t - range->low) / range_period(range));
    return MAX(range->low, MIN(t, range->high));
}

/* On a periodic range, moves `t` by whole periods to be nearest to `near`. Otherwise returns `t`. */
static inline double range_unwrap(const Range *range, double t, double near) {
    double period = range_period(range);
    return range->periodic && fabs(near - t) > period / 2 ? t + period * round((near - t) / period) : t;
}

/* The first break after `t`, or `end` if that comes sooner. Always more than `t` if `end` is. */
double range_next(const Range *range, double t, double end);
/* How many stretches lie between `from` and `to`, counting no further than `most`. */
int range_count(const Range *range, double from, double to, int most);
/* Keeps only a part of the range. On a periodic range the part may run past the end. */
void range_cut(Range *range, Interval part);
