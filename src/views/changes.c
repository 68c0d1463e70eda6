/* Makes a row of each change, with the old and the new value as the user would see them in the documents. */
#include "views/changes.h"

#include "changes/compare.h"
#include "json/space.h"

#include <assert.h>

static json_t *colors_json(Numbers colors) {
    json_t *list = json_array();
    EACH (color, colors)
        append(list, color_json((uint32_t)*color));
    return list;
}

static json_t *like_holes_json(const double numbers[HOLE_NUMBERS]) {
    json_t *object = json_object();
    put(object, "diameter_m", measured_json(numbers[HOLE_DIAMETER]));
    put(object, "depth_m", measured_json(numbers[HOLE_DEPTH]));
    put(object, "through", json_boolean(numbers[HOLE_IS_THROUGH] != 0));
    put(object, "count", ref_json((uint64_t)numbers[HOLE_COUNT]));
    return object;
}

static json_t *value_json(const Trait *trait) {
    if (!trait || trait->kind == SHOWN_TEXT)
        return trait ? text_json(trait->text) : NULL;
    const double *numbers = trait->shown.at;
    switch (trait->kind) {
    case SHOWN_POSE:
        return trait->shown.count ? pose_json((const Pose *)numbers) : NULL;
    case SHOWN_LIST:
        return stated_list_json(numbers, trait->shown.count);
    case SHOWN_BOOLEAN:
        return isnan(*numbers) ? NULL : json_boolean(*numbers != 0);
    case SHOWN_COLORS:
        return colors_json(trait->shown);
    case SHOWN_HOLES:
        return like_holes_json(numbers);
    default:
        return computed_json(*numbers);
    }
}

static json_t *faces_json(const Ids *faces) {
    json_t *list = json_array();
    EACH (face, *faces)
        append(list, ref_json(*face));
    return list;
}

/* The keys that say which usage, body or faces the row is about. */
static void put_subjects(json_t *row, const Change *change) {
    static const char *const keys[][2] = {
        {"old_usage", "new_usage"}, {"old_body", "new_body"}, {"old_faces", "new_faces"}};
    EACH_SIDE (side) {
        const Trait *value = change->values[side];
        if (change->usages[side])
            put(row, keys[0][side], ref_json(change->usages[side]->ref));
        if (change->bodies[side])
            put(row, keys[1][side], ref_json(change->bodies[side]->ref));
        if (value && value->faces && value->faces->count)
            put(row, keys[2][side], faces_json(value->faces));
    }
    if (change->usages[NEW])
        put_if_text(row, "designator", change->usages[NEW]->designator);
}

/* A record that is lost looks just like a thing that was removed. The text is often all that is read, and so
 * has to say that itself. */
static Text row_text(const View *view, const Change *change) {
    const bool may_be_lost =
        !change->values[OLD] || !change->values[NEW] || text_is(change->field[2], "quantity");
    return text_format(values_arena(), "%s%s", change->text,
                       may_be_lost && !view->is_complete ? " (unsure, as a file has errors)" : "");
}

static void add_change(void *context, const Change *change) {
    const View *view = context;
    const Node *old = change->nodes[OLD], *new = change->nodes[NEW], *node = new ? new : old;
    assert(node);
    arena_reset(values_arena());
    json_t *row = json_object(), *field = json_array();
    for (size_t i = 0; i < MAX_TRAIT_DEPTH && change->field[i].at; i++)
        append(field, text_json(change->field[i]));
    put_text(row, "change", text_of(!old ? "added" : !new ? "removed" : "changed"));
    put_text(row, "product_id", node->stated.product_id);
    put_text(row, "display_name", node->stated.display_name);
    put(row, "old_ref", old ? ref_json(old->stated.ref) : NULL);
    put(row, "new_ref", new ? ref_json(new->stated.ref) : NULL);
    put(row, "field", field);
    put(row, "old", value_json(change->values[OLD]));
    put(row, "new", value_json(change->values[NEW]));
    put_if_text(row, "old_unit", change->values[OLD] ? change->values[OLD]->unit : NO_TEXT);
    put_if_text(row, "new_unit", change->values[NEW] ? change->values[NEW]->unit : NO_TEXT);
    put_text(row, "text", row_text(view, change));
    if (change->is_move) {
        put(row, "distance_m", measured_json(change->distance));
        put(row, "angle_rad", measured_json(change->angle));
    }
    if (change->is_derived)
        put(row, "derived", json_true());
    put_subjects(row, change);
    view->add_row(view->context, row);
}

void list_changes(const View *view) {
    changes_visit(view->old, view->new, view->report, add_change, (void *)view);
}
