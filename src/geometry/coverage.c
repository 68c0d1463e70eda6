/* Tests points against a face in the (u, v) plane of its surface. The loops are approximated by a polygon,
 * and the signed crossings between the base line and the point give the point's winding number. */
#include "geometry/coverage.h"

/* How far from a point its neighbours are taken, as a share of the face's bounds. That is well over the width
 * of the crack between the two sides of a seam, and well under ACCURACY. */
static const double NEIGHBOURHOOD = 1e-4;
/* If the loops span less than the bounds, NEIGHBOURHOOD is a share of the loops' span. That span is taken to
 * be at least this share of the bounds. */
static const double MIN_LOOP_SPAN = 0.01;
enum { SIDES_PER_TERM = 4, CORNERS_PER_EFFORT = 16 };

/* A corner of the polygon that approximates the loops. A side leads from each corner to the next corner of
 * the same chain. */
typedef struct Corner {
    double outer, inner;
    const Chain *chain;
} Corner;

typedef struct Crossing {
    double inner;
    int sign;
    const Chain *chain;
} Crossing;

void coverage_bound(Coverage *coverage) {
    const Outline *outline = &coverage->outline;
    for (int i = 0; i < 2; i++) {
        const Range *range = &outline->surface.ranges[i];
        double low = i == coverage->outer ? outline->low[i] : MIN(outline->low[i], coverage->base),
               high = i == coverage->outer ? outline->high[i] : MAX(outline->high[i], coverage->base);
        bool all =
            coverage->wholes || (range->periodic && (outline->winds[i] || high - low > range_period(range)));
        coverage->low[i] = all ? range->low : range->periodic ? low : range_wrap(range, low);
        coverage->high[i] = all ? range->high : range->periodic ? high : range_wrap(range, high);
    }
}

/* An arc ends where the next starts only to within rounding, and a column could slip through that crack. So
 * the end of an arc is no corner: its last side leads to the start of the next arc. */
static void make_polygon(Job *job, Coverage *coverage) {
    const Outline *outline = &coverage->outline;
    EACH (chain, outline->chains) {
        for (size_t n = 0; n < chain->count; n++) {
            const Arc *arc = &outline->arcs.at[chain->first + n];
            int sides = arc->order == 2 ? 1 : SIDES_PER_TERM * arc->order;
            for (int i = 0; i < sides; i++) {
                double t = 2.0 * i / sides - 1;
                PUSH_IN(job->arena, coverage->polygon,
                        (Corner){.outer = arc_at(arc, coverage->outer, t),
                                 .inner = arc_at(arc, !coverage->outer, t),
                                 .chain = chain});
            }
        }
    }
}

/* The "level" of `t`: a whole number that goes up by one each time `t` passes `value` or, on a periodic
 * range, `value` plus a whole number of periods. */
static double level_of(const Range *range, double value, double t) {
    return range->periodic ? ceil((t - value) / range_period(range)) : value < t;
}

static void add_crossing(Job *job, Column *column, double outer, Corner from, Corner to, bool rises) {
    const Coverage *coverage = column->coverage;
    double place = range_unwrap(&coverage->outline.surface.ranges[coverage->outer], outer,
                                (from.outer + to.outer) / 2),
           share = (place - from.outer) / (to.outer - from.outer);
    share = share > 0 ? MIN(share, 1) : 0;
    PUSH_IN(job->arena, column->crossings,
            (Crossing){.inner = from.inner + share * (to.inner - from.inner),
                       .sign = rises == coverage->outer ? 1 : -1,
                       .chain = from.chain});
}

/* The values that surely have this level. Most corners fall in this interval, and so need no call of
 * level_of(). */
static Interval well_within_level(const Range *range, double value, double level) {
    if (!range->periodic)
        return level > 0 ? (Interval){value, INFINITY} : (Interval){-INFINITY, value};
    return (Interval){value + (level - 1 + NEIGHBOURHOOD) * range_period(range),
                      value + (level - NEIGHBOURHOOD) * range_period(range)};
}

/* Each corner has one level, which both its sides use. So the crossings of a chain always add up to its
 * winding, also where the column runs through a corner or along an edge. Returns the first corner of the next
 * chain. */
static const Corner *cross_chain(Job *job, Column *column, double outer, const Corner *first) {
    const Coverage *coverage = column->coverage;
    const Range *range = &coverage->outline.surface.ranges[coverage->outer];
    const Corner *end = coverage->polygon.at + coverage->polygon.count, *next = first + 1;
    const double start = level_of(range, outer, first->outer);
    double level = start;
    Interval same = well_within_level(range, outer, level);
    for (; next < end && next->chain == first->chain; next++) {
        if (next->outer > same.low && next->outer < same.high)
            continue;
        const double next_level = level_of(range, outer, next->outer);
        if (islessgreater(level, next_level))
            add_crossing(job, column, outer, next[-1], *next, next_level > level);
        level = next_level;
        same = well_within_level(range, outer, level);
    }
    const int winding = first->chain->winding[coverage->outer];
    Corner again = *first;
    again.outer += winding ? winding * range_period(range) : 0;
    if (islessgreater(level, start + winding))
        add_crossing(job, column, outer, next[-1], again, start + winding > level);
    return next;
}

void coverage_column(Job *job, Coverage *coverage, double outer, Column *column) {
    if (!coverage->polygon.count)
        make_polygon(job, coverage);
    job_spend(job, (int64_t)coverage->polygon.count / CORNERS_PER_EFFORT);
    column->coverage = coverage;
    column->crossings.count = 0;
    for (size_t i = 0; i < coverage->polygon.count;)
        i = (size_t)(cross_chain(job, column, outer, &coverage->polygon.at[i]) - coverage->polygon.at);
}

int column_count(const Column *column, double inner, const Chain *ignored) {
    const Coverage *coverage = column->coverage;
    const Range *range = &coverage->outline.surface.ranges[!coverage->outer];
    double count = coverage->wholes, base = level_of(range, inner, coverage->base);
    EACH (crossing, column->crossings)
        if (crossing->chain != ignored)
            count += crossing->sign * (level_of(range, inner, crossing->inner) - base);
    return fabs(count) < INT16_MAX ? (int)count : 0;
}

bool coverage_has(Job *job, Coverage *coverage, const double uv[2]) {
    Column column = {0};
    coverage_column(job, coverage, uv[coverage->outer], &column);
    return column_count(&column, uv[!coverage->outer], NULL);
}

static double margin_of(const Coverage *coverage, int axis) {
    const Outline *outline = &coverage->outline;
    double all = coverage->high[axis] - coverage->low[axis], loops = outline->high[axis] - outline->low[axis];
    return NEIGHBOURHOOD * (outline->chains.count ? MAX(MIN_LOOP_SPAN * all, MIN(loops, all)) : all);
}

static double unwrapped(const Coverage *coverage, int axis, double value) {
    return range_unwrap(&coverage->outline.surface.ranges[axis], value,
                        (coverage->low[axis] + coverage->high[axis]) / 2);
}

double coverage_nudge(const Coverage *coverage, int axis, double value) {
    double margin = margin_of(coverage, axis);
    return MAX(coverage->low[axis] + margin,
               MIN(unwrapped(coverage, axis, value), coverage->high[axis] - margin));
}

/* A periodic parameter, and one that has not reached the end of its range, may leave the face's bounds. */
static double neighbour(const Coverage *coverage, int axis, double value, int way) {
    const Range *range = &coverage->outline.surface.ranges[axis];
    double margin = margin_of(coverage, axis), next = value + way * margin;
    return range->periodic ? next : MAX(range->low + margin, MIN(next, range->high - margin));
}

Containment coverage_holds(Job *job, Coverage *coverage, const double uv[2]) {
    const int outer = coverage->outer, inner = !outer;
    Column column = {0};
    int inside = 0;
    for (int way = -1; way <= 1; way += 2) {
        coverage_column(job, coverage, neighbour(coverage, outer, uv[outer], way), &column);
        inside += (column_count(&column, neighbour(coverage, inner, uv[inner], -1), NULL) != 0) +
                  (column_count(&column, neighbour(coverage, inner, uv[inner], 1), NULL) != 0);
    }
    return inside == 4 ? POINT_INSIDE : inside ? POINT_ON_BORDER : POINT_OUTSIDE;
}
