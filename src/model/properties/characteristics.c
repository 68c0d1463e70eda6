/* Goes through all the properties of a thing, and keeps their facts and named values. Each property is read
 * in the scratch arena, and only what it adds is copied out. */
#include "model/properties/characteristics.h"

#include "base/table.h"

typedef struct {
    Query *q;
    Arena *arena; /* of the result */
    Characteristics all;
    Table repeats; /* for each name taken, the last number given to a repeat of it */
} CharacteristicsBuilder;

static Text unique_name(CharacteristicsBuilder *self, Text name) {
    for (Text key = name;;) {
        size_t *taken = table_at(&self->repeats, self->arena, key);
        if (!*taken) {
            *taken = 1;
            return text_copy(self->arena, key);
        }
        Text suffix = text_format(self->q->arena, " (%zu)", ++*table_at(&self->repeats, self->arena, name));
        key = text_join(self->q->arena, name, suffix);
    }
}

/* A lasting copy of the scale. Neighbouring attributes often have the same scale, and then share the copy. */
static const Scale *keep_scale(CharacteristicsBuilder *self, const Scale *scale) {
    static const Scale none;
    const Scale *last =
        self->all.attributes.count ? self->all.attributes.at[self->all.attributes.count - 1].scale : &none;
    if (!(scale->factor > 0))
        return &none;
    if (last->factor == scale->factor && last->offset == scale->offset && scales_are_alike(last, scale))
        return last;
    return memcpy(arena_allocate_aligned(self->arena, sizeof *scale), scale, sizeof *scale);
}

static void note_attribute(CharacteristicsBuilder *self, const Item *item) {
    Text name = item_attribute_name(item);
    if (!name.at)
        return;
    NamedValue attribute = {
        .name =
            unique_name(self, name.size ? name : text_format(self->q->arena, "#%" PRIu64, item->record->id)),
        .unit = text_copy(self->arena, item->unit.name),
        .value = item->value,
        .stem = name.size,
        .scale = keep_scale(self, &item->unit.scale),
        .property = item->representation->property->record};
    attribute.value.text = text_copy(self->arena, item->value.text);
    PUSH_IN(self->arena, self->all.attributes, attribute);
}

static void note_property(CharacteristicsBuilder *self, const Subject *subject) {
    Query *q = self->q;
    Property property = property_of(q, subject->record, subject->own);
    Representations representations = representations_of(q, &property);
    EACH (representation, representations) {
        Members members = items_of(q, representation->record);
        EACH (member, members) {
            Arena mark = *q->arena;
            Item item = item_of(q, representation, member->record);
            note_facts(q, self->arena, &self->all.facts, &item);
            note_attribute(self, &item);
            arena_release(q->arena, mark);
        }
    }
}

Characteristics characteristics_of(Query *q, const Record *const *wholes, size_t count) {
    CharacteristicsBuilder self = {
        .q = q, .arena = q->arena, .all.properties = subjects_of(q, wholes, count)};
    EACH (subject, self.all.properties) {
        note_designations(q, &self.all.facts, subject);
        if (subject < self.all.properties.at + count || !first_link(q, subject->record, A_ASSIGNED_TO))
            continue;
        PUSH_IN(q->arena, self.all.documented, subject->record);
        if (!model_is_property(q->model, subject->record))
            PUSH_IN(q->arena, self.all.details, subject->record);
    }
    subjects_keep_properties(q, &self.all.properties);
    /* Reserved ahead, as a list that grows in an arena wastes twice as much. */
    RESERVE_IN(self.arena, self.all.attributes, self.all.properties.count);
    q->arena = &q->scratch;
    EACH (property, self.all.properties) {
        if (property->own != ON_DETAIL)
            note_property(&self, property);
        arena_reset(q->arena);
    }
    q->arena = self.arena;
    return self.all;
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
