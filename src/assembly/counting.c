/* Keeps a part from being counted twice. A file may give the same body in a second form, such as a mesh
 * beside the exact solid; here that is called a copy, and it is recognised by its box, volume and centroid.
 * Specks are left out too, and so is the volume of a closed sheet beside a solid. */
#include "assembly/counting.h"

#include "assembly/lookup.h"
#include "geometry/tolerances.h"

#include <assert.h>
#include <math.h>

/* How far a copy may differ from its original. */
typedef struct {
    /* How far the two ends of the box may move in all along an axis, as a share of the box's length on that
     * axis. The centroid may move half as far. */
    double box;
    double volume; /* as a share of the original's volume */
} Resemblance;

/* Facets at 45 degrees lose 8% of a rod's width and 10% of its volume. */
static const Resemblance IN_ONE_REPRESENTATION = {.box = 0.08, .volume = 0.11};
/* Most copies have a representation (a group of bodies) of their own. So a faceted body in another
 * representation than the original may be as coarse as a hexagon is for a circle. */
static const Resemblance IN_ANOTHER_REPRESENTATION = {.box = 0.15, .volume = 0.25};
/* Between two equally rough bodies, such as two meshes, nothing tells which is the original, so they must
 * agree closely. Two sleeves that fit one over the other differ by more than this. */
static const Resemblance EQUALLY_ROUGH = {.box = 0.02, .volume = 0.05};
/* A speck is a body whose diagonal is under this share of the cube root of the largest body's volume. Leaving
 * a speck out changes the volume by a share of about 1e-10, and the area by about 1e-6. */
static const double MAX_SPECK_SIZE = 5e-4;
/* After this many comparisons of one body with another, a body is compared only with all the more exact
 * bodies taken together. */
enum { MAX_BODY_COMPARISONS = 10000000 };

/* This is a ranking, from the most exact to the roughest. */
typedef enum { EXACT, CLOSED_SHEET, FACETS, TRIANGLES, ROUGHNESS_COUNT } Roughness;

/* A body, or several taken together. */
typedef struct {
    Box box;
    double volume; /* or NaN */
    Vector moment; /* the centroid times the volume */
    bool is_open_sheet;
    Roughness roughness;
    uint64_t representation; /* 0 if the bodies are in different representations */
} Candidate;

static Roughness roughness_of(const BodyShape *shape) {
    return shape->kind == BODY_MESH                                      ? TRIANGLES
           : shape->is_faceted                                           ? FACETS
           : shape->kind == BODY_SHEET && !isnan(shape->measures.volume) ? CLOSED_SHEET
                                                                         : EXACT;
}

/* The volumes and the centroids are compared only if both are known. */
static bool looks_like(const Candidate *copy, const Candidate *original, Resemblance resemblance) {
    const double flat = COINCIDENT * box_diagonal(&original->box);
    const Vector shift =
        minus(times(copy->moment, 1 / copy->volume), times(original->moment, 1 / original->volume));
    for (int i = 0; i < 3; i++) {
        double gap = fabs(copy->box.low[i] - original->box.low[i]) +
                     fabs(copy->box.high[i] - original->box.high[i]),
               most = resemblance.box * (original->box.high[i] - original->box.low[i]) + flat;
        if (!(gap <= most) || fabs(coordinate(shift, i)) > most / 2)
            return false;
    }
    return !(fabs(copy->volume - original->volume) > resemblance.volume * original->volume);
}

/* Only a mesh can be a copy of an open sheet. A solid cannot, since the sheet could not supply the volume
 * that would be lost. */
static bool is_copy_of(const Candidate *copy, const Candidate *original) {
    bool are_apart = copy->representation != original->representation;
    if (copy->roughness == original->roughness)
        return copy->roughness >= FACETS && are_apart && !isnan(copy->volume + original->volume) &&
               looks_like(copy, original, EQUALLY_ROUGH);
    return copy->roughness > original->roughness &&
           (copy->roughness == TRIANGLES || !original->is_open_sheet) &&
           looks_like(copy, original,
                      are_apart && copy->roughness >= FACETS ? IN_ANOTHER_REPRESENTATION
                                                             : IN_ONE_REPRESENTATION);
}

static Candidate candidate_of(const Assembly *assembly, const Body *body, HullCache *hulls) {
    const BodyShape *shape = shape_of_body(assembly, body);
    bool has_area = body->placed && shape->kind != BODY_WIRE;
    return (Candidate){
        .box = has_area ? shape_box(hulls, &assembly->bodies.points, shape, &body->pose) : EMPTY_BOX,
        .volume = shape->measures.volume,
        .moment = times(pose_apply(&body->pose, shape->measures.centroid), shape->measures.volume),
        .is_open_sheet = shape->kind == BODY_SHEET && isnan(shape->measures.volume),
        .roughness = roughness_of(shape),
        .representation = shape->representation};
}

/* Joins the bodies whose roughness is from `least` to `most`, leaving out those already marked as copies. */
static Candidate together(const Body *bodies, const Candidate *candidates, size_t count, Roughness least,
                          Roughness most) {
    Candidate all = {.box = EMPTY_BOX, .is_open_sheet = true, .roughness = most};
    for (size_t i = 0; i < count; i++) {
        const Candidate *candidate = &candidates[i];
        if (bodies[i].is_copy || candidate->roughness < least || candidate->roughness > most ||
            box_is_empty(&candidate->box))
            continue;
        all.representation = box_is_empty(&all.box) || all.representation == candidate->representation
                                 ? candidate->representation
                                 : 0;
        box_join(&all.box, &candidate->box);
        all.volume += candidate->volume;
        all.moment = plus(all.moment, candidate->moment);
        all.is_open_sheet &= candidate->is_open_sheet;
    }
    return all;
}

/* Marks the copies among the bodies of one roughness. They are compared both singly and together: one mesh
 * may stand for one solid or for all the solids, and several meshes, one for each face, may stand for one
 * solid. */
static void mark_copies_of_roughness(Body *bodies, const Candidate *candidates, size_t count,
                                     Roughness roughness) {
    assert(roughness > EXACT);
    const Candidate originals = together(bodies, candidates, count, EXACT, roughness - 1),
                    copies = together(bodies, candidates, count, roughness, roughness);
    const bool all_are_copies = is_copy_of(&copies, &originals);
    size_t comparisons = 0;
    for (size_t i = 0; i < count; i++) {
        if (candidates[i].roughness != roughness)
            continue;
        bodies[i].is_copy |= all_are_copies || is_copy_of(&candidates[i], &originals);
        for (size_t k = 0; k < count && !bodies[i].is_copy && comparisons++ < MAX_BODY_COMPARISONS; k++)
            bodies[i].is_copy = !bodies[k].is_copy && (candidates[k].roughness != roughness || k < i) &&
                                is_copy_of(&candidates[i], &candidates[k]);
    }
}

/* A body is a copy if it names the body that it stands for, or if it is rougher than other bodies and has
 * their box, volume and centroid. */
static void mark_copies(const Assembly *assembly, Body *bodies, size_t count, HullCache *hulls) {
    const BodyShape *first = shape_of_body(assembly, bodies);
    bool has_exact = false, may_have_copies = false;
    for (size_t i = 0; i < count; i++) {
        const BodyShape *shape = shape_of_body(assembly, &bodies[i]);
        has_exact |= shape->kind == BODY_SOLID || shape->kind == BODY_SHEET;
        may_have_copies |= roughness_of(shape) != roughness_of(first) ||
                           (roughness_of(shape) >= FACETS && shape->representation != first->representation);
    }
    if (!may_have_copies)
        return;
    Candidate *candidates = allocate_zeroed(count, sizeof *candidates);
    for (size_t i = 0; i < count; i++) {
        candidates[i] = candidate_of(assembly, &bodies[i], hulls);
        bodies[i].is_copy = has_exact && shape_of_body(assembly, &bodies[i])->has_exact_form;
    }
    for (Roughness roughness = CLOSED_SHEET; roughness < ROUGHNESS_COUNT; roughness++)
        mark_copies_of_roughness(bodies, candidates, count, roughness);
    free(candidates);
}

/* A closed sheet is not a solid. A mesh is, unless it is known to be open. */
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
        body->is_speck =
            shape->is_faulty && body->placed && size > 0 && size < MAX_SPECK_SIZE * cbrt(largest);
        body->adds_volume = !body->is_copy && !body->is_speck &&
                            (is_solid(shape) || (!has_solid && !isnan(shape->measures.volume)));
    }
    return has_solid;
}
