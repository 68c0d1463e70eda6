#include "bodies/occurrence_colors.h"

#include "model/shapes.h"

typedef struct {
    Assembly *assembly;
    Query *q;
    Styles *styles;
    Painter painter;
    Indexes parents; /* the node of each of the file's usages */
    size_t first_usage;
} Coloring;

static void note(Coloring *self, const Record *record, size_t place) {
    if (!record)
        return;
    *table_at(&self->styles->usages, &self->styles->arena, KEY_OF(record->id)) = place + 1;
    Usage *usage = &self->assembly->usages.at[place];
    if (is(self->q, record, C_MAPPED_ITEM) && !usage->color)
        usage->color = paint_of(&self->painter, record->id).color;
}

/* Exporters name a usage by any record that belongs to its placement. */
static void note_usage(Coloring *self, size_t place) {
    Query *q = self->q;
    const Record *usage = store_find(q->store, self->assembly->usages.at[place].ref);
    RecordList shapes = {0};
    note(self, usage, place);
    add_shapes(q, &shapes, usage);
    EACH (shape, shapes) {
        note(self, *shape, place);
        EACH_LINK (placed, q->store, *shape, A_PLACES) {
            note(self, placed, place);
            note(self, peek(q, placed, A_SHAPE_RELATION), place);
        }
        EACH_LINK (link, q->store, *shape, A_REPRESENTS) {
            const Record *representation = peek(q, link, A_REPRESENTATION);
            note(self, shape_owner_of(q, representation, NULL) ? NULL : representation, place);
            EACH_MEMBER (
                member, field_at(q, shape_owner_of(q, representation, NULL) ? NULL : representation, A_ITEMS))
                if (is(q, model_peek(q->model, member), C_MAPPED_ITEM))
                    note(self, model_peek(q->model, member), place);
        }
    }
}

static uint32_t parent_of(const Coloring *self, size_t usage) {
    return self->parents.at[usage - self->first_usage];
}

/* Its context is a path of usages, from either end. A style of a face leaves the occurrence's colour alone.
 */
static void apply_in_context(Coloring *self, uint64_t id) {
    Query *q = self->q;
    Loader loader = {self->painter.reader, q->arena, .reads = 2};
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
    Usage *all = self->assembly->usages.at;
    bool reversed = usages.count > 1 && all[usages.at[0]].child != parent_of(self, usages.at[1]);
    Ids path = {0};
    for (size_t i = 0; i < usages.count; i++)
        PUSH_IN(q->arena, path, all[usages.at[reversed ? usages.count - 1 - i : i]].ref);
    Node *top = &self->assembly->nodes.at[parent_of(self, usages.at[reversed ? usages.count - 1 : 0])];
    assembly_override(self->assembly, top, &path)->color = color;
}

void color_occurrences(Assembly *assembly, Query *q, Styles *styles, ElementReader *reader) {
    const AssemblyFile *file = &assembly->files.at[assembly->files.count - 1];
    Coloring self = {assembly, q, styles, {styles, reader}};
    for (size_t node = file->first_node; node < assembly->nodes.count; node++)
        for (size_t i = 0; i < assembly->nodes.at[node].usage_count; i++)
            PUSH(self.parents, (uint32_t)node);
    self.first_usage = assembly->usages.count - self.parents.count;
    bool any = styles->by_context || styles->in_context.count || store_has_any(q->store, C_MAPPED_ITEM);
    for (size_t place = self.first_usage; any && place < assembly->usages.count; place++) {
        query_reset(q);
        note_usage(&self, place);
    }
    for (size_t i = 0; styles->by_context && i < styles->marks.count; i++) {
        const Mark *mark = &styles->marks.at[i];
        size_t usage = 0;
        Color color = mark->kind <= STYLE && store_find(q->store, mark->item)
                          ? paint_by(&self.painter, mark->by, &usage).color
                          : 0;
        if (usage && color)
            assembly->usages.at[usage - 1].color = color;
    }
    EACH (id, styles->in_context) {
        query_reset(q);
        apply_in_context(&self, *id);
    }
    arena_free(&self.painter.scratch);
    free(self.parents.at);
}
