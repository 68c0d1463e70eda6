/* Makes a row of each change, with the old and the new value as the user would see them in the documents. */
#include "views/changes.h"

#include "changes/compare.h"
#include "json/space.h"

static json_t *build_value(const Trait *trait) {
    if (!trait || trait->kind == SHOWN_TEXT)
        return trait ? text_json(trait->text) : NULL;
    const double *numbers = trait->shown.at;
    switch (trait->kind) {
    case SHOWN_POSE:
        return pose_json((const Pose *)numbers);
    case SHOWN_LIST:
        return stated_list_json(numbers, trait->shown.count);
    case SHOWN_BOOLEAN:
        return isnan(*numbers) ? NULL : json_boolean(*numbers != 0);
    default:
        return computed_json(*numbers);
    }
}

static void add_change(void *context, const Change *change) {
    const View *view = context;
    const Node *node = change->new_node ? change->new_node : change->old_node;
    const Trait *trait = change->new ? change->new : change->old;
    arena_reset(values_arena());
    json_t *row = json_object(), *field = json_array();
    for (size_t i = 0; trait && i < MAX_TRAIT_DEPTH && trait->path[i].at; i++)
        append(field, text_json(trait->path[i]));
    put_text(row, "change", text_of(trait ? "changed" : change->new_node ? "added" : "removed"));
    put_text(row, "product_id", node->stated.product_id);
    put_text(row, "display_name", node->stated.display_name);
    put(row, "old_ref", change->old_node ? ref_json(change->old_node->stated.ref) : NULL);
    put(row, "new_ref", change->new_node ? ref_json(change->new_node->stated.ref) : NULL);
    put(row, "field", field);
    put(row, "old", build_value(change->old));
    put(row, "new", build_value(change->new));
    put_if_text(row, "old_unit", change->old ? change->old->unit : NO_TEXT);
    put_if_text(row, "new_unit", change->new ? change->new->unit : NO_TEXT);
    view->add_row(view->context, row);
}

void list_changes(const View *view) {
    changes_visit(view->old, view->new, add_change, (void *)view);
}
