#include "model/structure.h"

#include "model/assignments.h"
#include "model/documents.h"
#include "model/names.h"
#include "model/placement.h"
#include "model/properties.h"

static json_t *new_relationship(Builder *b, const Record *relationship) {
    json_t *object = new_typed_object(b, relationship);
    put_text(object, "id", id_of(b, relationship, A_RELATION_ID));
    put_text(object, "name", name_of(b, relationship, A_RELATION_NAME));
    put_text(object, "description", description_of(b, relationship, A_RELATION_TEXT));
    return object;
}

const Record *child_of(const Builder *b, const Record *usage) {
    Field field = field_at(b, usage, A_RELATED);
    return store_follow(b->store, field, A_RELATED,
                        b->model->elsewhere.count && is(b, model_peek(b->model, field), C_ELSEWHERE)
                            ? C_ELSEWHERE
                            : C_DEFINITION);
}

static json_t *build_target(Builder *b, const Record *record) {
    if (!record)
        return NULL;
    json_t *target = new_typed_object(b, record);
    put_text(target, "title", title_of(b, record));
    return target;
}

static json_t *build_elsewhere(Builder *b, const Record *reference) {
    json_t *object = new_object(reference);
    put_text(object, "product_id", text_at(b, reference, A_ID));
    put_text(object, "version", text_at(b, reference, A_VERSION_ID));
    put_text(object, "source", label_at(b, reference, A_SOURCE));
    return object;
}

/* A substitute is named as a definition, or as another usage. */
static json_t *build_substitutes(Builder *b, const Record *usage) {
    json_t *list = NULL;
    EACH_LINK (substitution, b->store, usage, A_SUBSTITUTE_FOR) {
        const Record *other =
            FOLLOW_TO(b, substitution, A_SUBSTITUTE, "a definition or a usage", C_DEFINITION, C_RELATIONSHIP);
        list = list ? list : json_array();
        append(list, build_target(b, is(b, other, C_DEFINITION) ? other : child_of(b, other)));
    }
    return list;
}

/* Exporters write count_measure for millilitres too, so only the unit can say that pieces are meant. */
static bool counts_pieces(const json_t *component) {
    static const char *const units[] = {"1",     "each",  "ea",     "piece", "pieces", "pc",    "pcs",
                                        "pce",   "count", "item",   "items", "part",   "parts", "unit",
                                        "units", "stück", "stueck", "stk",   "pièce"};
    const json_t *measure = json_object_get(component, "measure");
    Text unit = json_as_text(json_object_get(component, "unit"));
    if (json_object_get(component, "si"))
        return false;
    if (text_is_blank(unit))
        return !measure || !measure_has_dimension(json_as_text(measure));
    for (size_t i = 0; i < COUNT(units); i++)
        if (text_is(unit, units[i]))
            return true;
    return false;
}

static json_t *build_component(Builder *b, Parent *parent, const Record *usage) {
    require(b, usage, A_RELATED);
    const Record *child = child_of(b, usage);
    Pose pose;
    json_t *object = new_relationship(b, usage);
    put_text(object, "designator", text_at(b, usage, A_DESIGNATOR));
    put(object, "definition", is(b, child, C_DEFINITION) ? json_ref(child->id) : NULL);
    if (is(b, child, C_ELSEWHERE))
        put(object, "external", build_elsewhere(b, child));
    put_text(object, "title", title_of(b, child));
    put_quantity(b, object, usage, is(b, usage, C_QUANTIFIED) ? NAN : 1);
    if (has(b, usage, A_QUANTITY) && !counts_pieces(object))
        put(object, "bulk", json_true());
    put(object, "placement", place_component(b, parent, usage, child, &pose) ? pose_to_json(&pose) : NULL);
    put_characteristics(b, object, usage);
    put_if_any(object, "substitutes", build_substitutes(b, usage));
    if (first_link(b, usage, A_ASSIGNED_TO))
        put_documents(b, object, &(RecordList){&usage, 1, 0}, false);
    return object;
}

json_t *build_components(Builder *b, const Record *definition) {
    Parent parent = {.definition = definition};
    json_t *list = json_array();
    EACH_LINK (usage, b->store, definition, A_RELATING)
        if (model_is_component(b->model, usage))
            append(list, build_component(b, &parent, usage));
    return list;
}

json_t *build_used_in(Builder *b, const Record *definition) {
    RecordList parents = {0};
    EACH_LINK (usage, b->store, definition, A_RELATED) {
        const Record *parent =
            model_is_component(b->model, usage) ? model_peek(b->model, field_at(b, usage, A_RELATING)) : NULL;
        if (is(b, parent, C_DEFINITION))
            PUSH_IN(&b->arena, parents, parent);
    }
    records_sort_unique(&parents);
    json_t *list = json_array();
    EACH (parent, parents)
        append(list, json_ref((*parent)->id));
    return list;
}

static json_t *build_relationship(Builder *b, const Record *relationship) {
    /* An AP210 component is a definition, and also the relationship that leads to it. */
    const Record *related = is(b, relationship, C_DEFINITION) && !has(b, relationship, A_RELATED)
                                ? relationship
                                : FOLLOW_TO(b, relationship, A_RELATED, "a definition, version or product",
                                            C_DEFINITION, C_VERSION, C_PRODUCT, C_ELSEWHERE);
    json_t *object = new_relationship(b, relationship);
    put(object, "related", build_target(b, related));
    if (has(b, relationship, A_QUANTITY))
        put_quantity(b, object, relationship, NAN);
    put_if_any(object, "assignments", build_assignments(b, &relationship, 1));
    return object;
}

json_t *build_relationships(Builder *b, const RecordList *subjects) {
    RecordList relationships = {0};
    EACH (subject, *subjects)
        EACH_LINK (relationship, b->store, *subject, A_RELATING)
            if (!model_is_component(b->model, relationship) || !is(b, *subject, C_DEFINITION))
                PUSH_IN(&b->arena, relationships, relationship);
    records_sort_unique(&relationships);
    json_t *list = relationships.count ? json_array() : b->empty_list;
    EACH (relationship, relationships)
        append(list, build_relationship(b, *relationship));
    return list;
}
