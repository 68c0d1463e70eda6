/* Finds tight boxes. A pose that only swaps or reverses axes keeps a box tight, so it is applied to the box
 * in the node's totals. Any other rotation means going down to the hull of each body, so the result is
 * remembered for that node and rotation, and only shifted when they come up again. */
#include "assembly/boxes.h"

#include "assembly/contributions.h"
#include "assembly/lookup.h"
#include "base/bounds.h"

#include <assert.h>
#include <math.h>

/* The work of one finder is counted in hull points looked at. A contribution costs as much as this many. */
enum { WORK_OF_A_CONTRIBUTION = 100 };
static const uint64_t MAX_BOX_WORK = 4000000000;
enum { MAX_KNOWN_BOXES = 100000 };
/* Rotations share a box if they are equal when rounded to this many steps per radian. */
static const double ROTATION_STEPS = 1e9;

Box box_of_body(BoxFinder *box_finder, const Body *body, const Pose *pose) {
    Pose placed = pose_compose(pose, &body->pose);
    return body->placed ? shape_box(&box_finder->hulls, &box_finder->assembly->bodies.points,
                                    shape_of_body(box_finder->assembly, body), &placed)
                        : EMPTY_BOX;
}

/* A speck has no measured box, so the rough box of its edges serves. */
static Box box_of_speck(const BodyShape *shape, const Body *body, const Pose *pose) {
    Pose placed = pose_compose(pose, &body->pose);
    return box_placed(&shape->rough, &placed);
}

/* The box of one node, while its contributions are joined. */
typedef struct {
    BoxFinder *box_finder;
    const Pose *pose;
    bool with_wires;
    bool unknown; /* some contribution has no box or no placement */
    Box box;
} BoxUnion;

static void join_box(BoxUnion *all, const Box *box, bool placed) {
    all->unknown |= !placed || box_is_empty(box);
    box_join(&all->box, box);
}

static void join_contribution(void *context, const Contribution *contribution) {
    BoxUnion *all = context;
    BoxFinder *box_finder = all->box_finder;
    const Assembly *assembly = box_finder->assembly;
    const Node *node = &assembly->nodes.at[contribution->node];
    const Totals *totals = &assembly->bodies.totals[contribution->node];
    Pose pose = pose_compose(all->pose, &contribution->pose);
    box_finder->hulls.work += WORK_OF_A_CONTRIBUTION;
    all->unknown |= node->has_unknown_shape;
    if (all->unknown)
        return;
    if (!contribution->bodies_only && (all->with_wires ? totals->has_extent : totals->has_area)) {
        Box box = box_of_node(box_finder, contribution->node, &pose);
        join_box(all, &box, contribution->placed);
    }
    for (size_t i = 0; contribution->bodies_only && i < node->body_count; i++) {
        const Body *body = node_body(assembly, node, i);
        const BodyShape *shape = shape_of_body(assembly, body);
        if (!body->is_copy && shape_has_extent(shape) && (all->with_wires || shape->kind != BODY_WIRE)) {
            Box box =
                body->is_speck ? box_of_speck(shape, body, &pose) : box_of_body(box_finder, body, &pose);
            join_box(all, &box, contribution->placed);
        }
    }
}

/* Wires count only in a node that has nothing else. */
Box box_of_contributions(BoxFinder *box_finder, uint32_t node, const Pose *pose) {
    BoxUnion all = {.box_finder = box_finder,
                    .pose = pose,
                    .with_wires = !box_finder->assembly->bodies.totals[node].has_area,
                    .box = EMPTY_BOX};
    if (box_finder->hulls.work > MAX_BOX_WORK || box_finder->depth > MAX_NESTING) {
        box_finder->gave_up = true;
        return EMPTY_BOX;
    }
    box_finder->depth++;
    contributions_visit(box_finder->assembly, node, join_contribution, &all);
    box_finder->depth--;
    return all.unknown ? EMPTY_BOX : all.box;
}

Box box_of_node(BoxFinder *box_finder, uint32_t node, const Pose *pose) {
    assert(box_finder->assembly->bodies.totals);
    const Box *own = &box_finder->assembly->bodies.totals[node].box;
    if (pose_is_square(pose) || box_is_empty(own))
        return box_placed(own, pose);
    Pose turn = *pose, shift = IDENTITY_POSE;
    int32_t key[10] = {(int32_t)node};
    for (int i = 0; i < 3; i++) {
        shift.origin[i] = pose->origin[i];
        turn.origin[i] = 0;
        key[1 + i] = (int32_t)lround(ROTATION_STEPS * pose->x[i]);
        key[4 + i] = (int32_t)lround(ROTATION_STEPS * pose->y[i]);
        key[7 + i] = (int32_t)lround(ROTATION_STEPS * pose->z[i]);
    }
    size_t place = table_get(&box_finder->known, KEY_OF(key));
    Box box = place && place <= box_finder->boxes.count ? box_finder->boxes.at[place - 1]
                                                        : box_of_contributions(box_finder, node, &turn);
    if (!place && box_finder->boxes.count < MAX_KNOWN_BOXES) {
        PUSH(box_finder->boxes, box);
        *table_at(&box_finder->known, &box_finder->arena, KEY_OF(key)) = box_finder->boxes.count;
    }
    return box_placed(&box, &shift);
}

void box_finder_free(BoxFinder *box_finder) {
    free(box_finder->hulls.clusters.at);
    free(box_finder->boxes.at);
    arena_free(&box_finder->arena);
}
