/* Works out the designator, colour and placement of an occurrence from its parent and its usage. Each visit
 * carries along the paths of overrides that lead through it, so that going down one level takes one look-up
 * for each path. */
#include "assembly/walk.h"

#include "geometry/pose.h"

void visit_root(Visit *visit, uint32_t node) {
    *visit = (Visit){.node = node, .placed_in_root = true, .world = IDENTITY_POSE};
}

/* Finds where `parent` lies in the frame of `above`, which is `parent` itself or one of its ancestors. False
 * if a placement between them is unknown. */
static bool locate(const Visit *parent, const Visit *above, Pose *pose) {
    *pose = IDENTITY_POSE;
    for (; parent != above; parent = parent->parent) {
        if (!parent->placed)
            return false;
        *pose = pose_compose(&parent->pose, pose);
    }
    return true;
}

/* Places the occurrence at `pose`, which is given in the frame of `above`. */
static void place_from(Visit *visit, const Visit *above, const Pose *pose) {
    Pose parent;
    visit->placed = locate(visit->parent, above, &parent);
    parent = pose_inverse(&parent);
    visit->pose = pose_compose(&parent, pose);
    visit->placed_in_root = above->placed_in_root;
    visit->world = pose_compose(&above->world, pose);
}

/* `from` is the override that a path of `above` has reached at the parent. Notes the path if it goes on
 * through the visit's usage. */
static void extend_path(Visit *visit, const Assembly *assembly, const Visit *above, uint32_t from) {
    uint32_t next = next_override(assembly, from, visit->usage);
    if (next && visit->path_count < MAX_NESTING) {
        visit->paths[visit->path_count].assembly = above;
        visit->paths[visit->path_count++].override = next;
    }
}

void visit_child(Visit *visit, const Assembly *assembly, const Visit *parent, const Usage *usage) {
    visit->parent = parent;
    visit->usage = usage;
    visit->node = usage->child;
    visit->designator = usage->designator;
    visit->color = usage_color(assembly, usage) ? usage_color(assembly, usage) : parent->color;
    visit->placed = usage->placed;
    visit->placed_in_root = parent->placed_in_root && usage->placed;
    visit->pose = usage->pose;
    visit->world = pose_compose(&parent->world, &usage->pose);
    visit->path_count = 0;
    for (size_t i = 0; i < parent->path_count; i++)
        extend_path(visit, assembly, parent->paths[i].assembly, parent->paths[i].override);
    extend_path(visit, assembly, parent, assembly->nodes.at[parent->node].overrides);
    for (size_t i = visit->path_count; i--;) { /* the highest assembly comes last, and so wins */
        const Override *override = &assembly->overrides.at[visit->paths[i].override - 1];
        visit->designator = text_is_blank(override->designator) ? visit->designator : override->designator;
        visit->color = override->color ? override->color : visit->color;
        if (override->placed)
            place_from(visit, visit->paths[i].assembly, &override->pose);
    }
}
