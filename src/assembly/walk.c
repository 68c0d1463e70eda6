#include "assembly/walk.h"

void visit_root(Visit *visit, uint32_t node) {
    *visit = (Visit){.node = node, .placed_in_root = true, .world = IDENTITY_POSE};
}

/* Where the parent lies in the assembly above it. */
static bool locate(const Visit *parent, const Visit *above, Pose *pose) {
    *pose = IDENTITY_POSE;
    for (; parent != above; parent = parent->parent) {
        if (!parent->placed)
            return false;
        *pose = pose_compose(&parent->pose, pose);
    }
    return true;
}

static void place_from(Visit *visit, const Visit *above, const Pose *pose) {
    Pose parent;
    visit->placed = locate(visit->parent, above, &parent);
    parent = pose_inverse(&parent);
    visit->pose = pose_compose(&parent, pose);
    visit->placed_in_root = above->placed_in_root;
    visit->world = pose_compose(&above->world, pose);
}

static void extend_trail(Visit *visit, const Assembly *assembly, const Visit *above, uint32_t from) {
    uint32_t next = next_override(assembly, from, visit->usage);
    if (next && visit->trail_count < MAX_NESTING) {
        visit->trails[visit->trail_count].assembly = above;
        visit->trails[visit->trail_count++].override = next;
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
    visit->trail_count = 0;
    for (size_t i = 0; i < parent->trail_count; i++)
        extend_trail(visit, assembly, parent->trails[i].assembly, parent->trails[i].override);
    extend_trail(visit, assembly, parent, assembly->nodes.at[parent->node].overrides);
    for (size_t i = visit->trail_count; i--;) { /* the highest has the last word */
        const Override *override = &assembly->overrides.at[visit->trails[i].override - 1];
        visit->designator = text_is_blank(override->designator) ? visit->designator : override->designator;
        visit->color = override->color ? override->color : visit->color;
        if (override->placed)
            place_from(visit, visit->trails[i].assembly, &override->pose);
    }
}
