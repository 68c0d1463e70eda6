/* Finds "twins": edges that only one face uses and that lie in the same place as another such edge. A point
 * of each edge is sorted along one direction, so an edge is compared only with the points near its box. */
#include "geometry/twins.h"

#include "geometry/extent.h"

/* The cosine of 25 degrees. Edges that meet at a wider angle only cross. */
static const double ALONGSIDE = 0.9;
enum { BOXES_PER_EFFORT = 16, CONTROLS_TO_PROJECT = 64 };

/* An edge that only one face uses, and a point of it. Its twin is the nearest other such edge that passes
 * through the point, so it does not matter if the two faces split their border in different places. */
typedef struct {
    double place; /* along ASKEW */
    Vector point, direction;
    EdgeUse use;
    double gap; /* to the best twin so far */
} LoneEdge;

typedef VECTOR(LoneEdge) LoneEdges;

static int compare_lone_edges(const void *left, const void *right) {
    const LoneEdge *a = left, *b = right;
    return a->place != b->place ? ORDER(a->place, b->place) : ORDER(a->use.edge, b->use.edge);
}

static LoneEdges find_lone_edges(const Job *job) {
    const Brep *brep = job->brep;
    uint32_t *counts = arena_allocate_zeroed(job->arena, brep->edges.count, sizeof *counts);
    bool *forward = arena_allocate_zeroed(job->arena, brep->edges.count, sizeof *forward);
    EACH (shell, brep->shells) {
        EACH (face, shell->faces) {
            EACH (loop, face->loops) {
                EACH (use, loop->uses) {
                    counts[use->edge]++;
                    forward[use->edge] = use->forward;
                }
            }
        }
    }
    LoneEdges lone_edges = {0};
    for (uint32_t i = 0; i < brep->edges.count; i++) {
        if (counts[i] != 1)
            continue;
        const Segment edge = brep->edges.at[i];
        Vector tangent,
            point = curve_at(edge.curve, edge.from + (edge.to - edge.from) * OFF_CENTRE, &tangent);
        PUSH_IN(job->arena, lone_edges,
                (LoneEdge){.place = dot(point, ASKEW),
                           .point = point,
                           .direction = normalised(times(tangent, edge.to - edge.from)),
                           .use = {i, forward[i]},
                           .gap = INFINITY});
    }
    SORT(lone_edges, compare_lone_edges);
    return lone_edges;
}

/* Makes `other` the twin of `lone` if it is the best candidate so far. Where more than two edges coincide, as
 * between lumps that touch, an edge that runs the opposite way in its face is preferred. */
static void offer(const Job *job, Brep *brep, LoneEdge *lone, EdgeUse other) {
    const Segment edge = brep->edges.at[other.edge];
    const double tolerance = COINCIDENT * job->size;
    double t =
        range_unwrap(&edge.curve->range, curve_project(edge.curve, lone->point), (edge.from + edge.to) / 2);
    Vector tangent,
        point = curve_at(edge.curve, MAX(MIN(edge.from, edge.to), MIN(t, MAX(edge.from, edge.to))), &tangent);
    double cosine = dot(lone->direction, normalised(times(tangent, edge.to - edge.from))),
           gap = distance(point, lone->point);
    bool run_alike = (cosine > 0) == (lone->use.forward == other.forward);
    double handicap = run_alike ? ON_THE_FACE * job->size : 0;
    if (gap <= tolerance && fabs(cosine) > ALONGSIDE && gap + handicap < lone->gap) {
        lone->gap = gap + handicap;
        brep->twins.at[lone->use.edge] = (EdgeUse){other.edge, cosine > 0};
    }
}

static size_t first_from(const LoneEdges *lone_edges, double place) {
    size_t low = 0;
    for (size_t span = lone_edges->count; span; span /= 2)
        low += lone_edges->at[low + span / 2].place < place ? span - span / 2 : 0;
    return low;
}

void find_twins(Job job, Brep *brep) {
    const LoneEdges lone_edges = find_lone_edges(&job);
    const double tolerance = COINCIDENT * job.size;
    for (uint32_t i = 0; lone_edges.count && i < brep->edges.count; i++)
        PUSH_IN(job.arena, brep->twins, (EdgeUse){i, true});
    EACH (own, lone_edges) {
        const Segment edge = brep->edges.at[own->use.edge];
        Box box = EMPTY_BOX;
        box_add_edge(&job, &box, edge);
        size_t first = first_from(&lone_edges, dot(vector_of(box.low), ASKEW) - 2 * tolerance),
               end = first_from(&lone_edges, dot(vector_of(box.high), ASKEW) + 2 * tolerance);
        job_spend(&job, (int64_t)(MAX(end, first) - first) / BOXES_PER_EFFORT);
        for (LoneEdge *lone = lone_edges.at + first; lone < lone_edges.at + end && !job.fault; lone++)
            if (lone != own && box_has(&box, lone->point, tolerance) &&
                job_spend(&job, 1 + (int64_t)MIN(edge.curve->basis.count, CONTROLS_TO_PROJECT) * MAX_NODES))
                offer(&job, brep, lone, own->use);
    }
}
