/* Each property is read in the scratch arena, and only what it adds is copied out. */
#include "model/properties/characteristics.h"

#include "base/table.h"

typedef struct {
    Query *q;
    Arena *arena; /* of the result */
    Characteristics all;
    Table repeats; /* for each name taken, the last number given to a repeat of it */
} Gathering;

static Text unique_name(Gathering *g, Text name) {
    for (Text key = name;;) {
        size_t *taken = table_at(&g->repeats, g->arena, key);
        if (!*taken) {
            *taken = 1;
            return text_copy(g->arena, key);
        }
        Text suffix = text_format(g->q->arena, " (%zu)", ++*table_at(&g->repeats, g->arena, name));
        key = text_join(g->q->arena, name, suffix);
    }
}

/* Neighbours often share one. */
static const Scale *keep_scale(Gathering *g, const Scale *scale) {
    static const Scale none;
    const Scale *last =
        g->all.attributes.count ? g->all.attributes.at[g->all.attributes.count - 1].scale : &none;
    if (!(scale->factor > 0))
        return &none;
    if (last->factor == scale->factor && last->offset == scale->offset && scales_are_alike(last, scale))
        return last;
    return memcpy(arena_allocate(g->arena, sizeof *scale), scale, sizeof *scale);
}

static void note_attribute(Gathering *g, const Item *item) {
    Text name = item_attribute_name(item);
    if (!name.at)
        return;
    NamedValue attribute = {
        unique_name(g, name.size ? name : text_format(g->q->arena, "#%" PRIu64, item->record->id)),
        text_copy(g->arena, item->unit.name),
        item->value,
        name.size,
        keep_scale(g, &item->unit.scale),
        item->representation->property->record};
    attribute.value.text = text_copy(g->arena, item->value.text);
    PUSH_IN(g->arena, g->all.attributes, attribute);
}

static void note_property(Gathering *g, const Subject *subject) {
    Query *q = g->q;
    Property property = property_of(q, subject->record, subject->own);
    Representations representations = representations_of(q, &property);
    EACH (representation, representations) {
        Members members = items_of(q, representation->record);
        EACH (member, members) {
            Arena mark = *q->arena;
            Item item = item_of(q, representation, member->record);
            note_facts(q, g->arena, &g->all.facts, &item);
            note_attribute(g, &item);
            arena_release(q->arena, mark);
        }
    }
}

Characteristics characteristics_of(Query *q, const Record *const *wholes, size_t count) {
    Gathering g = {.q = q, .arena = q->arena, .all.properties = subjects_of(q, wholes, count)};
    EACH (subject, g.all.properties) {
        note_designations(q, &g.all.facts, subject);
        if (subject < g.all.properties.at + count || !first_link(q, subject->record, A_ASSIGNED_TO))
            continue;
        PUSH_IN(q->arena, g.all.documented, subject->record);
        if (!model_is_property(q->model, subject->record))
            PUSH_IN(q->arena, g.all.details, subject->record);
    }
    subjects_keep_properties(q, &g.all.properties);
    RESERVE_IN(g.arena, g.all.attributes,
               g.all.properties.count); /* growing in an arena wastes twice as much */
    q->arena = &q->scratch;
    EACH (property, g.all.properties) {
        if (property->own != ON_DETAIL)
            note_property(&g, property);
        arena_reset(q->arena);
    }
    q->arena = g.arena;
    return g.all;
}

static int compare_designations(const void *left, const void *right) {
    const Fact *a = left, *b = right;
    return a->record != b->record ? ORDER(a->record, b->record) : ORDER(a->subject, b->subject);
}

Facts designations_in(Query *q, const Facts *facts) {
    Facts designations = {0};
    EACH (fact, *facts)
        if (fact->topic == MATERIAL_DESIGNATION)
            PUSH_IN(q->arena, designations, *fact);
    SORT(designations, compare_designations);
    return designations;
}
