/* The exact faces are gone by now. So the block round several bodies comes from the points of their hulls,
 * and is tried along the edges of each body's own stock, which follow its flat faces and its axes. */
#include "assembly/joined_bodies.h"

#include "assembly/lookup.h"

/* With more points, only a sample of them chooses how the block is turned. Its sizes still come from all. */
enum { MAX_JOINED_POINTS = 250000, MAX_JOINED_LANDMARKS = 1000000 };
/* Trying a point along one direction costs as much as this many points in a box. */
enum { WORK_OF_A_TRIAL = 4 };

/* The box of the body along the axes of a frame. A hull falls a little short of what is round, so the body's
 * own stock is better where it lies along those axes. */
static Box box_in_frame(const Assembly *assembly, const Body *body, const Pose *into_frame,
                        HullCache *hulls) {
    const BodyShape *shape = shape_of_body(assembly, body);
    const Pose placed = pose_compose(into_frame, &body->pose), own = block_pose(&shape->form->stock),
               stock = pose_compose(&placed, &own);
    if (!pose_is_square(&stock))
        return shape_box(hulls, &assembly->bodies.points, shape, &placed);
    Box box = EMPTY_BOX;
    box_add(&box, times(shape->form->stock.size, 0.5));
    box_add(&box, times(shape->form->stock.size, -0.5));
    return box_placed(&box, &stock);
}

static Block block_along(const Assembly *assembly, const Node *node, const Axes *frame, HullCache *hulls) {
    const Pose turn = pose_of((Vector){0}, frame->x, frame->y, frame->z), into_frame = pose_inverse(&turn);
    Box all = EMPTY_BOX;
    for (size_t i = 0; i < node->body_count; i++) {
        const Body *body = node_body(assembly, node, i);
        const Box own = body->adds_volume ? box_in_frame(assembly, body, &into_frame, hulls) : EMPTY_BOX;
        box_join(&all, &own);
    }
    return block_of_box(&all, frame);
}

Block stock_of_bodies(const Assembly *assembly, uint32_t index, HullCache *hulls) {
    const Node *node = &assembly->nodes.at[index];
    Arena arena = {0};
    Points points = {0};
    BlockDirections directions = {0};
    Distribution volume = {0};
    for (size_t i = 0; i < node->body_count; i++) {
        const Body *body = node_body(assembly, node, i);
        const BodyShape *shape = shape_of_body(assembly, body);
        if (!body->adds_volume)
            continue;
        const Axes axes = block_placed(&shape->form->stock, &body->pose).axes;
        const Vector edges[] = {axes.x, axes.y, axes.z};
        for (int k = 0; k < 3; k++)
            PUSH_IN(&arena, directions,
                    (BlockDirection){.along = edges[k], .weight = shape->measures.volume});
        const Distribution own = volume_distribution(&shape->measures);
        distribution_add(&volume, &own, &body->pose, 1);
        hull_sample(hulls, &assembly->bodies.points, shape, &body->pose, MAX_JOINED_POINTS / node->body_count,
                    &points);
    }
    choose_directions(&arena, &directions, &volume);
    hulls->work += WORK_OF_A_TRIAL * points.count * directions.count;
    const Block sampled = smallest_block(&arena, &points, &directions),
                upright = block_along(assembly, node, &STANDARD_AXES, hulls);
    free(points.at);
    arena_free(&arena);
    return box_serves(&upright, &sampled)
               ? upright
               : block_or_upright(block_along(assembly, node, &sampled.axes, hulls), upright);
}

Landmarks landmarks_of_bodies(const Assembly *assembly, uint32_t index, const uint32_t *kinds, double size) {
    const Node *node = &assembly->nodes.at[index];
    const Totals *totals = &assembly->bodies.totals[index];
    const Vector centroid = times(totals->moment, 1 / totals->volume);
    Landmarks all = {0}, own = {0};
    for (size_t i = 0; i < node->body_count; i++) {
        const Body *body = node_body(assembly, node, i);
        const BodyShape *shape = shape_of_body(assembly, body);
        if (!body->adds_volume)
            continue;
        const StoredLandmarks *stored = &shape->form->landmarks;
        if (all.marks.count + stored->mark_count > MAX_JOINED_LANDMARKS) {
            landmarks_free(&all);
            break;
        }
        const Pose *turn = &body->pose,
                   pose =
                       pose_of(times(minus(pose_apply(turn, shape->measures.centroid), centroid), 1 / size),
                               vector_of(turn->x), vector_of(turn->y), vector_of(turn->z));
        landmarks_load(&own, &assembly->bodies.points, stored);
        landmarks_add_body(&all, &own, stored->size / size, &pose, *kinds++);
    }
    landmarks_free(&own);
    return all;
}
