/* Asks the model about each definition and its usages, and copies the answers out as plain values. */
#include "model/extract.h"

#include "base/habits.h"
#include "base/number.h"
#include "model/display_name.h"
#include "model/graph.h"
#include "model/identity.h"
#include "model/names.h"
#include "model/occurrences.h"
#include "model/properties/characteristics.h"
#include "model/properties/raw_material.h"
#include "model/shapes.h"
#include "model/structure.h"

typedef struct {
    Query *q;
    Arena *arena;
    Contents contents;
} Extraction;

static Text kept(Extraction *self, Text text) {
    return text_copy(self->arena, text);
}

static Amount amount_of(Extraction *self, const Quantity *quantity) {
    return (Amount){.value = quantity->value,
                    .unit = text_is_blank(quantity->unit.name) ? NO_TEXT : kept(self, quantity->unit.name),
                    .counted = quantity->counted,
                    .si_unit = kept(self, quantity->si.unit),
                    .factor = (double)quantity->unit.scale.factor};
}

/* Rounds a pose as the output does, so that a placement in the root is the product of the placements that are
 * shown. */
static Pose rounded(Pose pose) {
    double *vectors[] = {pose.origin, pose.x, pose.y, pose.z};
    for (size_t i = 0; i < 3 * COUNT(vectors); i++)
        vectors[i / 3][i % 3] = number_round(vectors[i / 3][i % 3]);
    return pose;
}

static void add_usage(Extraction *self, Definition *parent, const Component *component) {
    Query *q = self->q;
    const Model *model = q->model;
    const Record *child = component->child;
    parent->has_unknown_component |= !child;
    if (!child)
        return;
    size_t index = is(q, child, C_DEFINITION)
                       ? records_search(&model->definitions, child)
                       : model->definitions.count + records_search(&model->elsewhere, child);
    PUSH(self->contents.usages, (Usage){.ref = component->usage->id,
                                        .name = kept(self, usage_name_of(q, component->usage)),
                                        .designator = kept(self, text_at(q, component->usage, A_DESIGNATOR)),
                                        .amount = amount_of(self, &component->quantity),
                                        .placed = component->placed,
                                        .pose = component->placed ? rounded(component->pose) : IDENTITY_POSE,
                                        .child = (uint32_t)index});
    parent->usage_count++;
}

static void add_deep_occurrences(Extraction *self, Parent *parent) {
    Query *q = self->q;
    RecordList records = occurrences_of(q, parent->definition);
    EACH (record, records) {
        Arena mark = *q->arena;
        Occurrence occurrence = occurrence_of(q, parent, *record);
        DeepOccurrence deep = {.path.top = (uint32_t)self->contents.definitions.count,
                               .designator = kept(self, text_at(q, *record, A_DESIGNATOR)),
                               .placed = occurrence.placed,
                               .pose = occurrence.placed ? rounded(occurrence.pose) : IDENTITY_POSE};
        EACH (usage, occurrence.path)
            PUSH_IN(self->arena, deep.path.usages, (*usage)->id);
        PUSH(self->contents.deep_occurrences, deep);
        arena_release(q->arena, mark);
    }
}

static Definition start_definition(Extraction *self, const Record *record) {
    query_reset(self->q);
    Text title = kept(self, title_of(self->q, record));
    return (Definition){.stated = {.ref = record->id,
                                   .title = title,
                                   .display_name = kept(self, display_name_of(self->q, record, title)),
                                   .mass = NAN,
                                   .volume = NAN,
                                   .density = NAN},
                        .first_usage = (uint32_t)self->contents.usages.count};
}

static void add_definition(Extraction *self, const Record *record) {
    Query *q = self->q;
    Definition definition = start_definition(self, record);
    Stated *stated = &definition.stated;
    Identity identity = identity_of(q, record);
    Characteristics all = characteristics_of(q, identity.lineage.at, identity.lineage.count);
    Summary summary = full_summary_of(q, &all.facts, record);
    stated->kind = identity.kind;
    stated->product_id = kept(self, id_of(q, identity.product, A_ID));
    stated->version = kept(self, id_of(q, identity.version, A_ID));
    stated->description = kept(self, description_of(q, identity.product, A_DESCRIPTION));
    stated->material = kept(self, summary.material);
    stated->mass = summary.mass;
    stated->volume = summary.volume;
    stated->density = summary.density;

    Parent parent = {.definition = record};
    Edges edges = edges_of(q->model, record);
    EACH (edge, edges) {
        Arena mark = *q->arena;
        Component component = component_of(q, &parent, edge);
        add_usage(self, &definition, &component);
        arena_release(q->arena, mark);
    }
    add_deep_occurrences(self, &parent);
    definition.shape_gap = parent.scales_a_component ? SCALES_A_COMPONENT : NO_GAP;
    stated->has_bodies = edges.count && body_count_of(q, record);
    stated->is_auxiliary = is_auxiliary(q, &identity);
    /* Whatever has components can be a root, or the parts of a kit would be in no list. */
    stated->is_physical = kind_is_part_or_assembly(stated->kind) || definition.usage_count;
    PUSH(self->contents.definitions, definition);
}

/* For a product that the file only names. */
static void add_elsewhere(Extraction *self, const Record *reference) {
    Definition definition = start_definition(self, reference);
    definition.shape_gap = SHAPE_IS_ELSEWHERE;
    definition.stated.product_id = kept(self, text_at(self->q, reference, A_ID));
    definition.stated.version = kept(self, text_at(self->q, reference, A_VERSION_ID));
    PUSH(self->contents.definitions, definition);
}

/* A version may have several definitions, such as one for design and one for analysis. If one of them is in
 * the assembly structure, the others that have no components add nothing, and are marked as auxiliary. */
static void mark_further_views(const Query *q, Contents *contents) {
    const RecordList *records = &q->model->definitions;
    uint8_t *in_structure = bits_new(q->store->records.count);
    for (size_t i = 0; i < records->count; i++) {
        const Definition *definition = &contents->definitions.at[i];
        const Record *version = peek(q, records->at[i], A_VERSION);
        if (version && !definition->stated.is_auxiliary &&
            (definition->usage_count || users_at(q->model, i).count))
            bits_set(in_structure, record_index(q->store, version));
    }
    for (size_t i = 0; i < records->count; i++) {
        Definition *definition = &contents->definitions.at[i];
        const Record *version = peek(q, records->at[i], A_VERSION);
        if (version && !definition->usage_count)
            definition->stated.is_auxiliary |= bits_have(in_structure, record_index(q->store, version));
    }
    free(in_structure);
}

static const char *exporter_with_defaults(const Header *header) {
    const Habit *habit = habit_in(GIVES_A_MATERIAL, header_text(header, HEADER_SYSTEM));
    habit = habit ? habit : habit_in(GIVES_A_MATERIAL, header_text(header, HEADER_PREPROCESSOR));
    return habit ? habit->exporter : NULL;
}

Contents extract_contents(Query *q, Arena *arena) {
    const Model *model = q->model;
    const size_t count = model->definitions.count + model->elsewhere.count;
    Extraction self = {
        .q = q, .arena = arena, .contents.exporter = exporter_with_defaults(&q->store->header)};
    RESERVE(self.contents.definitions, count);
    RESERVE(self.contents.usages, model->structure.edges.count);
    EACH (record, model->definitions) {
        add_definition(&self, *record);
        progress_show(q->store->source->progress, "converting", self.contents.definitions.count, count);
    }
    EACH (reference, model->elsewhere)
        add_elsewhere(&self, *reference);
    mark_further_views(q, &self.contents);
    return self.contents;
}
