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

typedef struct {
    RowVisitor *visit;
    void *context;
} Rows;

static void add_row(void *context, const Change *change) {
    const Rows *rows = context;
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
    rows->visit(rows->context, row);
}

void change_rows_visit(const Revision *old, const Revision *new, RowVisitor *visit, void *context) {
    Arena arena = {0}, *outer = values_use_arena(&arena);
    changes_visit(old, new, add_row, &(Rows){visit, context});
    values_use_arena(outer);
    arena_free(&arena);
}

Texts change_columns(void) {
    Texts columns = {0};
    add_columns(&columns, "change product_id display_name old_ref new_ref field old new old_unit new_unit");
    return columns;
}
