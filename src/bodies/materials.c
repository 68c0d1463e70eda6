/* A file gives one body a material by way of a shape aspect, which is a named piece of a shape. This groups
 * the material facts by aspect, sums up each group, and hands the result to the bodies that the aspect
 * names. */
#include "bodies/materials.h"

#include "model/properties/characteristics.h"
#include "model/properties/summary.h"
#include "model/shapes.h"

#include <assert.h>

static int compare_subjects(const void *left, const void *right) {
    const Fact *a = left, *b = right;
    return a->subject != b->subject ? ORDER(a->subject, b->subject) : ORDER(a->record, b->record);
}

static void add_ids(Query *q, Ids *ids, Field field) {
    EACH_MEMBER (member, field)
        if (field_kind(field_untyped(member)) == F_REF)
            PUSH_IN(q->arena, *ids, field_id(field_untyped(member)));
}

/* The ids of an aspect's items. They are named by an item_identified_representation_usage, or are in a
 * representation of the aspect or of one of its properties. */
static Ids items_of_aspect(Query *q, const Record *aspect) {
    Ids ids = {0};
    RecordList owners = {0};
    aspect = is(q, aspect, C_SHAPE) ? peek(q, aspect, A_PROPERTY_OF) : aspect;
    PUSH_IN(q->arena, owners, aspect);
    EACH_LINK (usage, q->store, aspect, A_USAGE_OF)
        add_ids(q, &ids, field_at(q, usage, A_IDENTIFIED));
    EACH_LINK (property, q->store, aspect, A_PROPERTY_OF)
        PUSH_IN(q->arena, owners, property);
    EACH (owner, owners)
        EACH_LINK (link, q->store, *owner, A_REPRESENTS)
            add_ids(q, &ids, field_at(q, peek(q, link, A_REPRESENTATION), A_ITEMS));
    return ids;
}

void assign_body_materials(Query *q, const Record *definition, FileBodies *bodies, BodyRange range,
                           Arena *arena) {
    assert(range.first + range.count <= bodies->bodies.count);
    Facts all = characteristics_of(q, &definition, 1).facts, facts = {0};
    EACH (fact, all)
        if (fact->level == ON_ASPECT && topic_is_about_material(fact->topic))
            PUSH_IN(q->arena, facts, *fact);
    SORT(facts, compare_subjects);
    Table places = {0}; /* maps an item's id to one more than the index of its summary */
    VECTOR(Summary) summaries = {0};
    for (size_t first = 0, end = 0; first < facts.count; first = end) {
        while (end < facts.count && facts.at[end].subject == facts.at[first].subject)
            end++;
        Summary summary = summary_of(q, &(Facts){.at = facts.at + first, .count = end - first}, NULL);
        summary.material = text_copy(arena, summary.material);
        Ids items = items_of_aspect(q, facts.at[first].subject);
        EACH (item, items) {
            size_t *place = table_at(&places, q->arena, KEY_OF(*item));
            Summary both = *place ? summaries.at[*place - 1] : summary;
            both.material = text_or(both.material, summary.material);
            both.density = isnan(both.density) ? summary.density : both.density;
            PUSH_IN(q->arena, summaries, both);
            *place = summaries.count;
        }
    }
    for (size_t i = 0; summaries.count && i < range.count; i++) {
        Body *body = &bodies->bodies.at[range.first + i];
        size_t place = table_get(&places, KEY_OF(bodies->shapes.at[body->shape].ref));
        if (place) {
            body->material = summaries.at[place - 1].material;
            body->density = summaries.at[place - 1].density;
        }
    }
}
