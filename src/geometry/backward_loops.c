/* Compares the direction of each loop with its place. A loop that lies within an odd number of other loops is
 * a hole, and must run against the rim (the outer loop). */
#include "geometry/backward_loops.h"

#include <assert.h>

/* A loop with less than this share of the largest loop's area is a slit. Its direction is only rounding, and
 * changes no result. */
static const double SLIT = 1e-6;
enum { POLYGON_CORNERS_PER_EFFORT = 16, FEW_LOOPS = 100 };

Indexes find_backward_rims(Job *job, const Coverage *coverage) {
    const Outline *outline = &coverage->outline;
    Indexes rims = {0};
    EACH (chain, outline->chains) {
        if (abs(chain->winding[coverage->outer]) > 1)
            job_fail(job, "has a loop that goes round its surface more than once");
        if (chain->winding[coverage->outer] && abs(outline->winding[coverage->outer]) > 1)
            PUSH_IN(job->arena, rims, (uint32_t)chain->loop);
    }
    if (rims.count > 2)
        job_fail(job, LOOPS_DISAGREE);
    rims.count = MIN(rims.count, 1);
    return rims;
}

static bool is_within_bounds(const Outline *outline, const Chain *chain, const Chain *rim) {
    for (int i = 0; i < 2; i++) {
        double middle = range_unwrap(&outline->surface.ranges[i], (chain->low[i] + chain->high[i]) / 2,
                                     (rim->low[i] + rim->high[i]) / 2);
        if (middle < rim->low[i] || middle > rim->high[i])
            return false;
    }
    return true;
}

/* Picks a point on the chain's longest arc, since a short arc may be where the chain touches another loop. */
static void point_on(const Outline *outline, const Chain *chain, double uv[2]) {
    double longest = -1;
    for (size_t n = 0; n < chain->count; n++) {
        const Arc *arc = &outline->arcs.at[chain->first + n];
        double speed = fabs(arc->terms[0][1]) + fabs(arc->terms[1][1]);
        for (int i = 0; i < 2 && speed > longest; i++)
            uv[i] = arc_at(arc, i, 2 * OFF_CENTRE - 1);
        longest = MAX(longest, speed);
    }
}

/* A plate may have thousands of holes, so not every loop is tested. A loop that runs against the rim and lies
 * within the rim's bounds is trusted. A face without a single rim has no such bounds, so its holes are
 * trusted only if there are many. On such a face a loop along the seams may run either way. */
Indexes find_backward_holes(Job *job, Coverage *coverage, int facing) {
    assert(facing == 1 || facing == -1);
    const Outline *outline = &coverage->outline;
    Indexes backward = {0};
    if (outline->chains.count < 2)
        return backward;
    const Chain *largest = outline->chains.at;
    EACH (chain, outline->chains)
        largest = fabs(chain->area) > fabs(largest->area) ? chain : largest;
    const bool has_one_rim = !coverage->wholes && !outline->winds[coverage->outer];
    Column column = {0};
    EACH (chain, outline->chains) {
        bool runs_as_hole = chain->area * facing < 0;
        if (chain_winds(chain) || fabs(chain->area) < SLIT * fabs(largest->area) || job->fault ||
            (has_one_rim ? chain == largest || (runs_as_hole && is_within_bounds(outline, chain, largest))
                         : chain->has_seam || (runs_as_hole && outline->chains.count > FEW_LOOPS)))
            continue;
        double uv[2] = {0};
        point_on(outline, chain, uv);
        coverage_column(job, coverage, uv[coverage->outer], &column);
        bool is_hole = column_count(&column, uv[!coverage->outer], chain) % 2;
        if (is_hole != runs_as_hole)
            PUSH_IN(job->arena, backward, (uint32_t)chain->loop);
    }
    return backward;
}

static Integrals integrate_polygon(const Job *job, const Points *corners) {
    Integrals sum = {0};
    for (size_t i = 2; i < corners->count; i++)
        integrals_add_triangle(&sum, minus(corners->at[0], job->middle),
                               minus(corners->at[i - 1], job->middle), minus(corners->at[i], job->middle));
    return sum;
}

/* Whether the face's other loops go round a point of `loop` an odd number of times. */
static bool is_hole(Job *job, const Face *face, const Loop *loop, Vector normal) {
    const Vector first_side = minus(loop->corners.at[1], loop->corners.at[0]),
                 point = along(loop->corners.at[0], first_side, OFF_CENTRE),
                 across = cross(normal, first_side);
    bool odd = false;
    EACH (other, face->loops) {
        const Points *corners = &other->corners;
        if (other == loop || !job_spend(job, 1 + (int64_t)corners->count / POLYGON_CORNERS_PER_EFFORT))
            continue;
        for (size_t i = 0; i < corners->count; i++) {
            Vector a = minus(corners->at[i], point), b = minus(corners->at[(i + 1) % corners->count], point);
            double from = dot(a, first_side), to = dot(b, first_side);
            odd ^= (from > 0) != (to > 0) && dot(along(a, minus(b, a), from / (from - to)), across) > 0;
        }
    }
    return odd;
}

Integrals integrate_polygons(Job *job, const Face *face) {
    const Loop *rim = face->loops.at;
    Integrals sum = {0};
    if (!rim)
        return sum;
    EACH (loop, face->loops) {
        Integrals own = integrate_polygon(job, &loop->corners);
        if (!(length(own.normal) <= length(sum.normal))) {
            rim = loop;
            sum = own;
        }
    }
    const Vector normal = sum.normal;
    Box bounds = EMPTY_BOX;
    for (size_t i = 0; face->loops.count > 1 && i < rim->corners.count; i++)
        box_add(&bounds, rim->corners.at[i]);
    EACH (loop, face->loops) {
        if (loop == rim || loop->corners.count < 3)
            continue;
        Integrals own = integrate_polygon(job, &loop->corners);
        bool runs_as_hole = dot(own.normal, normal) < 0,
             is_sound = (runs_as_hole && box_has(&bounds, *loop->corners.at, COINCIDENT * job->size)) ||
                        runs_as_hole == is_hole(job, face, loop, normal);
        integrals_add(&sum, &own, is_sound ? 1 : -1);
    }
    sum.area = length(sum.normal); /* holes and concave parts are thereby subtracted */
    return sum;
}
