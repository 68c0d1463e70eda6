/* Looks at each hollow cylinder along its axis. It goes all the way round if its border, seen from there,
 * leaves no gap. An end is closed if a line along the cylinder runs on into material there. */
#include "geometry/bores.h"

#include "geometry/domain.h"
#include "geometry/extent.h"
#include "geometry/projection.h"

/* A neighbour whose normal has less than this part along the axis is tangent to the bore, as a fillet is. It
 * is then looked at LOOK_AHEAD of the radius further on, where it has bent by more than NO_BEND. */
static const double TANGENT = 0.02, LOOK_AHEAD = 0.05, NO_BEND = 1e-4;
/* The places where an edge is tested. At a single place, a crossing bore may well be tangent. */
static const double EDGE_SHARES[] = {0.17, OFF_CENTRE, 0.79};
/* RULINGS lines along the cylinder find the edges at its ends. An edge is followed in STEPS_PER_STRETCH steps
 * between its breaks, so that no step goes half way round. */
enum { RULINGS = 32, STEPS_PER_STRETCH = 2 };

/* An edge between a hollow cylinder and another wall. */
typedef struct {
    Segment edge;
    const MeasuredFace *neighbour;
    bool is_at_end[2];
} BorderEdge;

typedef VECTOR(BorderEdge) Border;

/* The border of one cylinder, by angle and height. Angles are counted in turns. */
typedef struct {
    Job *job;
    const Wall *wall;
    VECTOR(Interval) angles; /* that the steps of the border cover; each starts between 0 and 1 */
    struct {
        BorderEdge *edge;
        double reach;
    } ends[RULINGS][2];
} BoreView;

typedef struct {
    double angle, height;
} BorePoint;

static BorePoint bore_point(const Wall *wall, const Curve *curve, double t) {
    Vector tangent;
    const Vector point = axes_resolve(&wall->axes, minus(curve_at(curve, t, &tangent), wall->axes.origin));
    return (BorePoint){.angle = atan2(point.y, point.x) / TURN, .height = point.z};
}

static void add_step(BoreView *view, BorderEdge *edge, BorePoint a, BorePoint b) {
    const double sweep = remainder(b.angle - a.angle, 1), width = fabs(sweep);
    if (!(width > 0))
        return;
    const BorePoint from = sweep > 0 ? a : b, to = sweep > 0 ? b : a;
    const double start = from.angle - floor(from.angle);
    PUSH_IN(view->job->arena, view->angles, (Interval){start, start + width});
    for (int ruling = (int)ceil(start * RULINGS - OFF_CENTRE);
         ruling + OFF_CENTRE <= (start + width) * RULINGS; ruling++) {
        const double share = ((ruling + OFF_CENTRE) / RULINGS - start) / width,
                     height = from.height + (to.height - from.height) * share;
        for (int end = 0; end < 2; end++) {
            const double reach = end ? height : -height;
            if (!view->ends[ruling % RULINGS][end].edge || reach > view->ends[ruling % RULINGS][end].reach) {
                view->ends[ruling % RULINGS][end].edge = edge;
                view->ends[ruling % RULINGS][end].reach = reach;
            }
        }
    }
}

static void add_edge(BoreView *view, BorderEdge *edge) {
    const Curve *curve = edge->edge.curve;
    const double low = MIN(edge->edge.from, edge->edge.to), high = MAX(edge->edge.from, edge->edge.to);
    const int steps = curve->kind == SPLINE_CURVE ? STEPS_PER_STRETCH * curve->basis.degree
                      : curve->kind == LINE       ? 1
                                                  : STEPS_PER_STRETCH;
    BorePoint last = bore_point(view->wall, curve, low);
    for (double from = low, to; from < high && job_spend(view->job, steps); from = to) {
        to = range_next(&curve->range, from, high);
        for (int i = 1; i <= steps; i++) {
            const BorePoint next = bore_point(view->wall, curve, from + (to - from) * i / steps);
            add_step(view, edge, last, next);
            last = next;
        }
    }
}

static int compare_intervals(const void *a, const void *b) {
    return ORDER(((const Interval *)a)->low, ((const Interval *)b)->low);
}

/* A gap of ACCURACY of the circle is only edges that do not quite meet. */
static bool goes_round(BoreView *view) {
    SORT(view->angles, compare_intervals);
    double covered = -INFINITY;
    EACH (angles, view->angles)
        covered = MAX(covered, angles->high - 1);
    EACH (angles, view->angles) {
        if (angles->low > covered + ACCURACY)
            return false;
        covered = MAX(covered, angles->high);
    }
    return view->angles.count;
}

/* The part along `onward` of the surface's normal, at the place that is nearest to `point`. */
static double slope_near(Projector *projector, Vector point, Vector onward) {
    project(projector, point);
    const Patch patch = surface_at(projector->surface, projector->uv);
    return dot(normalised(cross(patch.by[0], patch.by[1])), onward);
}

/* Whether the face beyond the edge looks back into the bore, as a floor does. `onward` leads out of the bore.
 */
static bool closes(BoreView *view, const Solid *solid, const BorderEdge *edge, Vector onward) {
    Surface surface;
    if (!domain_of(view->job, edge->neighbour->face, &surface))
        return false;
    Projector projector = {.job = view->job, .surface = &surface};
    const int outwards = face_outwards(edge->neighbour, &solid->lumps);
    for (size_t i = 0; i < COUNT(EDGE_SHARES); i++) {
        const double slope =
            outwards * slope_near(&projector, segment_point(edge->edge, EDGE_SHARES[i]), onward);
        if (fabs(slope) > TANGENT)
            return slope < 0;
    }
    const Vector ahead =
        along(segment_point(edge->edge, OFF_CENTRE), onward, LOOK_AHEAD * view->wall->radius);
    return outwards * slope_near(&projector, ahead, onward) < -NO_BEND;
}

static Interval span_of(const BoreView *view, const Border *border) {
    const Axes *axes = &view->wall->axes;
    Box box = {.low = {-INFINITY, -INFINITY, INFINITY},
               .high = {INFINITY, INFINITY, -INFINITY}}; /* only z is sought */
    view->job->frame = axes;
    EACH (edge, *border)
        box_add_edge(view->job, &box, edge->edge);
    view->job->frame = NULL;
    const double origin = dot(axes->origin, axes->z);
    return (Interval){box.low[2] - origin, box.high[2] - origin};
}

static bool find_bore(Job *job, const Solid *solid, Border *border, Bore *bore) {
    BoreView view = {.job = job, .wall = bore->wall};
    EACH (edge, *border)
        add_edge(&view, edge);
    if (!goes_round(&view))
        return false;
    for (int ruling = 0; ruling < RULINGS; ruling++) {
        for (int end = 0; end < 2; end++) {
            BorderEdge *edge = view.ends[ruling][end].edge;
            if (!edge || edge->is_at_end[end] || bore->is_closed[end])
                continue;
            edge->is_at_end[end] = true;
            bore->is_closed[end] = closes(&view, solid, edge, times(bore->wall->axes.z, end ? 1 : -1));
        }
    }
    bore->span = span_of(&view, border);
    return true;
}

Bores find_bores(const Solid *solid, const Walls *walls) {
    Arena *arena = solid->job.arena;
    Border *borders = arena_allocate_zeroed(arena, walls->all.count, sizeof *borders);
    EACH (joint, solid->connectivity.joints) {
        for (int side = 0; side < 2; side++) {
            const uint32_t own = walls->of_face[joint->faces[side]], other = joint->faces[!side];
            if (walls->all.at[own].is_concave && walls->of_face[other] != own)
                PUSH_IN(arena, borders[own],
                        (BorderEdge){.edge = solid->job.brep->edges.at[joint->edge],
                                     .neighbour = &solid->faces.at[other]});
        }
    }
    Bores bores = {0};
    for (size_t i = 0; i < walls->all.count; i++) {
        if (!borders[i].count)
            continue;
        const Arena mark = *arena;
        Job job = solid->job;
        Bore bore = {.wall = &walls->all.at[i]};
        const bool is_bore = find_bore(&job, solid, &borders[i], &bore);
        arena_release(arena, mark);
        if (is_bore)
            PUSH_IN(arena, bores, bore);
    }
    return bores;
}
