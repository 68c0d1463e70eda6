/* A style may hold only in a context: one usage, or a path of usages. This maps each record that can stand
 * for a usage to that usage, and then looks up the contexts of the styles in the map. */
#include "bodies/occurrence_colors.h"

#include "model/shapes.h"

#include <assert.h>

typedef struct {
    const Contents *contents;
    FileBodies *bodies;
    Arena *arena;
    Query *q;
    Styles *styles;
    Painter painter;
    Indexes parents; /* the definition that each usage belongs to */
} Coloring;

/* Notes that `record` stands for the usage at index `place`. A styled mapped item also colours that usage. */
static void note_alias(Coloring *self, const Record *record, size_t place) {
    assert(place < self->bodies->usage_colors.count);
    if (!record)
        return;
    *table_at(&self->styles->usages, &self->styles->arena, KEY_OF(record->id)) = place + 1;
    Color *color = &self->bodies->usage_colors.at[place];
    if (is(self->q, record, C_MAPPED_ITEM) && !*color)
        *color = paint_of(&self->painter, record->id).color;
}

/* Exporters name a usage by any record that belongs to its placement. */
static void note_usage(Coloring *self, size_t place) {
    Query *q = self->q;
    const Record *usage = store_find(q->store, self->contents->usages.at[place].ref);
    RecordList shapes = {0};
    note_alias(self, usage, place);
    add_shapes(q, &shapes, usage);
    EACH (shape, shapes) {
        note_alias(self, *shape, place);
        EACH_LINK (placed, q->store, *shape, A_PLACES) {
            note_alias(self, placed, place);
            note_alias(self, peek(q, placed, A_SHAPE_RELATION), place);
        }
        EACH_LINK (link, q->store, *shape, A_REPRESENTS) {
            const Record *representation = peek(q, link, A_REPRESENTATION);
            note_alias(self, shape_owner_of(q, representation, NULL) ? NULL : representation, place);
            EACH_MEMBER (
                member, field_at(q, shape_owner_of(q, representation, NULL) ? NULL : representation, A_ITEMS))
                if (is(q, model_peek(q->model, member), C_MAPPED_ITEM))
                    note_alias(self, model_peek(q->model, member), place);
        }
    }
}

/* Applies a styled item whose context is a path of usages, which may be listed from either end. A style on a
 * face or an edge leaves the occurrence's colour alone. */
static void apply_in_context(Coloring *self, uint64_t id) {
    Query *q = self->q;
    Loader loader = {.reader = self->painter.reader, .arena = q->arena, .reads = 2};
    Element styled = load_id(&loader, id, C_STYLED), item = load_at(&loader, &styled, A_STYLED, C_ANY);
    const Value *context = element_get(&styled, A_STYLE_CONTEXT);
    Indexes usages = {0};
    for (const Value *value = context; value < value_after(context); value++) {
        size_t place = value->kind == V_REF ? table_get(&self->styles->usages, KEY_OF(value->id)) : 0;
        if (place)
            PUSH_IN(q->arena, usages, (uint32_t)place - 1);
    }
    size_t unused;
    Color color = paint_by(&self->painter, id, &unused).color;
    if (!usages.count || !color || element_is(&item, C_FACE) || element_is(&item, C_EDGE) ||
        element_is(&item, C_MESH_FACE))
        return;
    const Usage *all = self->contents->usages.at;
    bool reversed = usages.count > 1 && all[usages.at[0]].child != self->parents.at[usages.at[1]];
    UsagePath path = {.top = self->parents.at[usages.at[reversed ? usages.count - 1 : 0]]};
    for (size_t i = 0; i < usages.count; i++)
        PUSH_IN(self->arena, path.usages, all[usages.at[reversed ? usages.count - 1 - i : i]].ref);
    PUSH(self->bodies->path_colors, (PathColor){.path = path, .color = color});
}

void color_occurrences(Query *q, const Contents *contents, Styles *styles, ElementReader *reader,
                       FileBodies *bodies, Arena *arena) {
    Coloring self = {.contents = contents,
                     .bodies = bodies,
                     .arena = arena,
                     .q = q,
                     .styles = styles,
                     .painter = {.styles = styles, .reader = reader}};
    for (uint32_t parent = 0; parent < contents->definitions.count; parent++) {
        for (size_t i = 0; i < contents->definitions.at[parent].usage_count; i++) {
            PUSH(self.parents, parent);
            PUSH(bodies->usage_colors, 0);
        }
    }
    bool any = styles->by_context || styles->in_context.count || store_has_any(q->store, C_MAPPED_ITEM);
    for (size_t place = 0; any && place < contents->usages.count; place++) {
        query_reset(q);
        note_usage(&self, place);
    }
    for (size_t i = 0; styles->by_context && i < styles->marks.count; i++) {
        const StyleMark *mark = &styles->marks.at[i];
        size_t usage = 0;
        Color color = mark_is_style(mark) && store_find(q->store, mark->item)
                          ? paint_by(&self.painter, mark->by, &usage).color
                          : 0;
        if (usage && color)
            bodies->usage_colors.at[usage - 1] = color;
    }
    EACH (id, styles->in_context) {
        query_reset(q);
        apply_in_context(&self, *id);
    }
    arena_free(&self.painter.scratch);
    free(self.parents.at);
}
