#include "model/structure.h"

static const Record *child_of(const Query *q, const Record *usage) {
    Field field = field_at(q, usage, A_RELATED);
    return store_follow(q->store, field, A_RELATED,
                        q->model->elsewhere.count && is(q, model_peek(q->model, field), C_ELSEWHERE)
                            ? C_ELSEWHERE
                            : C_DEFINITION);
}

RecordList usages_of(Query *q, const Record *definition) {
    RecordList usages = {0};
    EACH_LINK (usage, q->store, definition, A_RELATING)
        if (model_is_component(q->model, usage))
            PUSH_IN(q->arena, usages, usage);
    return usages;
}

Component component_of(Query *q, Parent *parent, const Record *usage) {
    require(q, usage, A_RELATED);
    Component component = {usage, child_of(q, usage),
                           quantity_of(q, usage, is(q, usage, C_QUANTIFIED) ? NAN : 1)};
    component.placed = place_component(q, parent, usage, component.child, &component.pose) &&
                       pose_is_finite(&component.pose);
    return component;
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
    EACH_LINK (usage, q->store, definition, A_RELATED) {
        const Record *parent = model_is_component(q->model, usage) ? peek(q, usage, A_RELATING) : NULL;
        if (is(q, parent, C_DEFINITION))
            PUSH_IN(q->arena, parents, parent);
    }
    records_sort_unique(&parents);
    return parents;
}

RecordList relationships_of(Query *q, const RecordList *subjects) {
    RecordList relationships = {0};
    EACH (subject, *subjects)
        EACH_LINK (relationship, q->store, *subject, A_RELATING)
            if (!model_is_component(q->model, relationship) || !is(q, *subject, C_DEFINITION))
                PUSH_IN(q->arena, relationships, relationship);
    records_sort_unique(&relationships);
    return relationships;
}

const Record *related_by(const Query *q, const Record *relationship) {
    /* An AP210 component is a definition, and also the relationship that leads to it. */
    if (is(q, relationship, C_DEFINITION) && !has(q, relationship, A_RELATED))
        return relationship;
    return FOLLOW_TO(q, relationship, A_RELATED, "a definition, version or product", C_DEFINITION, C_VERSION,
                     C_PRODUCT, C_ELSEWHERE);
}
