#include "assembly/counting.h"

/* How far a second form may be from the first: in each side of the box, as a share of the box's length along
 * that axis; and in volume. The centroid may move by half as much as the sides. */
typedef struct {
    double box, volume;
} Likeness;

/* Facets at 45 degrees lose 8% of a rod's width and 10% of its volume. A second form mostly has a
 * representation of its own, so there it may be as coarse as a hexagon for a circle. */
static const Likeness IN_ONE_REPRESENTATION = {.box = 0.08, .volume = 0.11},
                      COARSER = {.box = 0.15, .volume = 0.25};
/* Two meshes are both rough, and neither says which is the part. Close-fitting sleeves differ by more than
 * this. */
static const Likeness EQUALLY_ROUGH = {.box = 0.02, .volume = 0.05};
/* A body whose size is under this share of the cube root of the volume changes that by 1e-10, and the area by
 * 1e-6. */
static const double SPECK = 5e-4;
/* Past this, bodies are compared only all together. */
enum { MAX_COMPARISONS = 10000000 };

/* From the most exact to the roughest. */
typedef enum { EXACT, CLOSED_SHEET, FACETS, TRIANGLES, RANK_COUNT } Rank;

/* A body, or several taken together. */
typedef struct {
    Box box;
    double volume; /* or NaN */
    Vector moment; /* the centroid times the volume */
    bool is_open_sheet;
    Rank rank;
    uint64_t representation; /* or 0 for several */
} Candidate;

static Rank rank_of(const BodyShape *shape) {
    return shape->kind == BODY_MESH                                     ? TRIANGLES
           : shape->is_faceted                                          ? FACETS
           : shape->kind == BODY_SHEET && !isnan(shape->measures.volume) ? CLOSED_SHEET
                                                                       : EXACT;
}

static bool looks_like(const Candidate *copy, const Candidate *original, Likeness likeness) {
    const double flat = COINCIDENT * box_diagonal(&original->box);
    const Vector shift =
        minus(times(copy->moment, 1 / copy->volume), times(original->moment, 1 / original->volume));
    for (int i = 0; i < 3; i++) {
        double gap = fabs(copy->box.low[i] - original->box.low[i]) +
                     fabs(copy->box.high[i] - original->box.high[i]),
               most = likeness.box * (original->box.high[i] - original->box.low[i]) + flat;
        if (!(gap <= most) || fabs(coordinate(shift, i)) > most / 2)
            return false;
    }
    return !(fabs(copy->volume - original->volume) > likeness.volume * original->volume);
}

/* A solid is no second form of an open sheet, which could not stand in for its volume. */
static bool is_copy_of(const Candidate *copy, const Candidate *original) {
    bool are_apart = copy->representation != original->representation;
    if (copy->rank == original->rank)
        return copy->rank >= FACETS && are_apart && !isnan(copy->volume + original->volume) &&
               looks_like(copy, original, EQUALLY_ROUGH);
    return copy->rank > original->rank && (copy->rank == TRIANGLES || !original->is_open_sheet) &&
           looks_like(copy, original, are_apart && copy->rank >= FACETS ? COARSER : IN_ONE_REPRESENTATION);
}

static Candidate candidate_of(const Assembly *assembly, const Body *body, HullCache *hulls) {
    const BodyShape *shape = shape_of_body(assembly, body);
    bool has_area = body->placed && shape->kind != BODY_WIRE;
    return (Candidate){.box = has_area ? shape_box(hulls, &assembly->bodies.points, shape, &body->pose) : EMPTY_BOX,
                   .volume = shape->measures.volume,
                   .moment = times(pose_apply(&body->pose, shape->measures.centroid), shape->measures.volume),
                   .is_open_sheet = shape->kind == BODY_SHEET && isnan(shape->measures.volume),
                   .rank = rank_of(shape),
                   .representation = shape->representation};
}

/* All the bodies with ranks in that span that still count. */
static Candidate together(const Body *bodies, const Candidate *candidates, size_t count, Rank least, Rank most) {
    Candidate all = {.box = EMPTY_BOX, .is_open_sheet = true, .rank = most};
    for (size_t i = 0; i < count; i++) {
        const Candidate *candidate = &candidates[i];
        if (bodies[i].is_copy || candidate->rank < least || candidate->rank > most || box_is_empty(&candidate->box))
            continue;
        all.representation =
            box_is_empty(&all.box) || all.representation == candidate->representation ? candidate->representation : 0;
        box_join(&all.box, &candidate->box);
        all.volume += candidate->volume;
        all.moment = plus(all.moment, candidate->moment);
        all.is_open_sheet &= candidate->is_open_sheet;
    }
    return all;
}

/* One mesh may stand for one solid or for all of them, and a mesh for each face may stand for one solid. */
static void mark_copies_of_rank(Body *bodies, const Candidate *candidates, size_t count, Rank rank) {
    const Candidate originals = together(bodies, candidates, count, EXACT, rank - 1),
                copies = together(bodies, candidates, count, rank, rank);
    const bool all_are_copies = is_copy_of(&copies, &originals);
    size_t comparisons = 0;
    for (size_t i = 0; i < count; i++) {
        if (candidates[i].rank != rank)
            continue;
        bodies[i].is_copy |= all_are_copies || is_copy_of(&candidates[i], &originals);
        for (size_t k = 0; k < count && !bodies[i].is_copy && comparisons++ < MAX_COMPARISONS; k++)
            bodies[i].is_copy =
                !bodies[k].is_copy && (candidates[k].rank != rank || k < i) && is_copy_of(&candidates[i], &candidates[k]);
    }
}

/* A body is a second form if it says so, or if it is rougher than others and has their box, volume and
 * centroid. */
static void mark_copies(const Assembly *assembly, Body *bodies, size_t count, HullCache *hulls) {
    const BodyShape *first = shape_of_body(assembly, bodies);
    bool has_exact = false, may_have_copies = false;
    for (size_t i = 0; i < count; i++) {
        const BodyShape *shape = shape_of_body(assembly, &bodies[i]);
        has_exact |= shape->kind == BODY_SOLID || shape->kind == BODY_SHEET;
        may_have_copies |= rank_of(shape) != rank_of(first) ||
                           (rank_of(shape) >= FACETS && shape->representation != first->representation);
    }
    if (!may_have_copies)
        return;
    Candidate *candidates = allocate_zeroed(count, sizeof *candidates);
    for (size_t i = 0; i < count; i++) {
        candidates[i] = candidate_of(assembly, &bodies[i], hulls);
        bodies[i].is_copy = has_exact && shape_of_body(assembly, &bodies[i])->has_exact_form;
    }
    for (Rank rank = CLOSED_SHEET; rank < RANK_COUNT; rank++)
        mark_copies_of_rank(bodies, candidates, count, rank);
    free(candidates);
}

static bool is_solid(const BodyShape *shape) {
    return shape->should_have_volume ||
           (shape->kind == BODY_MESH && (shape->is_faulty || !isnan(shape->measures.volume)));
}

bool choose_counted_bodies(Assembly *assembly, const Node *node, HullCache *hulls,
                           bool components_have_solids) {
    if (!node->body_count)
        return components_have_solids;
    Body *bodies = assembly->bodies.bodies.at + node->first_body, *end = bodies + node->body_count;
    bool has_solid = components_have_solids;
    double largest = 0;
    mark_copies(assembly, bodies, node->body_count, hulls);
    for (const Body *body = bodies; body < end; body++) {
        has_solid |= !body->is_copy && is_solid(shape_of_body(assembly, body));
        largest = fmax(largest, shape_of_body(assembly, body)->measures.volume);
    }
    for (Body *body = bodies; body < end; body++) {
        const BodyShape *shape = shape_of_body(assembly, body);
        double size = box_diagonal(&shape->rough);
        body->is_speck = shape->is_faulty && body->placed && size > 0 && size < SPECK * cbrt(largest);
        body->adds_volume = !body->is_copy && !body->is_speck &&
                            (is_solid(shape) || (!has_solid && !isnan(shape->measures.volume)));
    }
    return has_solid;
}
