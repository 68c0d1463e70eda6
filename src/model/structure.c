/* Reads an edge of the assembly graph as a component, with its quantity and placement, and lists a
 * definition's other relationships. Faults that graph.c passed over in silence are reported here. */
#include "model/structure.h"

#include "base/bounds.h"
#include "model/graph.h"
#include "model/names.h"

/* The definition that a usage leads to, through any occurrences. If there is none, it reports why. */
static const Record *child_of(const Query *q, const Record *usage) {
    Attribute attribute = A_RELATED;
    for (int depth = 0; depth < MAX_NESTING && is(q, peek(q, usage, attribute), C_OCCURRENCE); depth++) {
        usage = peek(q, usage, attribute);
        attribute = A_OCCURRENCE_OF;
    }
    require(q, usage, attribute);
    return store_follow(q->store, field_at(q, usage, attribute), attribute,
                        is(q, peek(q, usage, attribute), C_ELSEWHERE) ? C_ELSEWHERE : C_DEFINITION);
}

Component component_of(Query *q, Parent *parent, const Edge *edge) {
    const Record *usage = edge->usage, *related = peek(q, usage, A_RELATED);
    Component component = {.usage = usage,
                           .occurrence = is(q, related, C_OCCURRENCE) ? related : NULL,
                           .child = edge->child ? edge->child : child_of(q, usage)};
    component.quantity = quantity_of(q, component.occurrence && !has(q, usage, A_QUANTITY) ? related : usage,
                                     is(q, usage, C_QUANTIFIED) ? NAN : 1);
    component.placed = place_component(q, parent, usage, component.child, &component.pose) &&
                       pose_is_finite(&component.pose);
    return component;
}

Text usage_name_of(Query *q, const Record *usage) {
    Text name = name_of(q, usage, is(q, usage, C_MAPPED_ITEM) ? A_ITEM_NAME : A_RELATION_NAME);
    const Record *related = text_is_blank(name) ? peek(q, usage, A_RELATED) : NULL;
    return is(q, related, C_OCCURRENCE) ? text_or(name_of(q, related, A_NAME), name) : name;
}

/* A substitute is named as a definition, or as another usage. */
RecordList substitutes_of(Query *q, const Record *usage) {
    RecordList list = {0};
    EACH_LINK (substitution, q->store, usage, A_SUBSTITUTE_FOR) {
        const Record *other =
            FOLLOW_TO(q, substitution, A_SUBSTITUTE, "a definition or a usage", C_DEFINITION, C_RELATIONSHIP);
        other = is(q, other, C_DEFINITION) ? other : child_of(q, other);
        if (other)
            PUSH_IN(q->arena, list, other);
    }
    return list;
}

RecordList users_of(Query *q, const Record *definition) {
    RecordList parents = {0};
    Ids users = users_at(q->model, records_search(&q->model->definitions, definition));
    EACH (user, users)
        PUSH_IN(q->arena, parents, q->model->definitions.at[(uint32_t)*user]);
    return parents;
}

RecordList relationships_of(Query *q, const RecordList *subjects) {
    RecordList relationships = {0};
    EACH (subject, *subjects) {
        EACH_LINK (relationship, q->store, *subject, A_RELATING)
            if (!model_is_component(q->model, relationship) || !is(q, *subject, C_DEFINITION))
                PUSH_IN(q->arena, relationships, relationship);
        EACH_LINK (relationship, q->store, *subject, A_RELATING_PROPERTY)
            PUSH_IN(q->arena, relationships, relationship);
    }
    records_sort_unique(&relationships);
    return relationships;
}

const Record *related_by(const Query *q, const Record *relationship) {
    /* An AP210 component is a definition, and also the relationship that leads to it. */
    if (is(q, relationship, C_DEFINITION) && !has(q, relationship, A_RELATED))
        return relationship;
    if (is(q, relationship, C_PROPERTY_RELATION) && !is(q, relationship, C_RELATIONSHIP))
        return follow(q, relationship, A_RELATED_PROPERTY);
    if (is(q, relationship, C_DOCUMENT_RELATION))
        return FOLLOW_TO(q, relationship, A_RELATED, "a document", C_DOCUMENT, C_FILE);
    return FOLLOW_TO(q, relationship, A_RELATED, "a definition, version or product", C_DEFINITION, C_VERSION,
                     C_PRODUCT, C_ELSEWHERE, C_OCCURRENCE);
}
