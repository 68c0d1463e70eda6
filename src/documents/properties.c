/* Builds property trees. A property has representations, a representation has items, and a compound item has
 * further items. */
#include "documents/properties.h"

#include "documents/amounts.h"
#include "documents/assignments.h"
#include "documents/relationships.h"
#include "model/names.h"
#include "model/properties/facts.h"

static json_t *build_qualifier(Query *q, const void *member, void *context) {
    (void)context;
    const Qualifier *qualifier = member;
    Scalar value = qualifier_value(q, qualifier);
    json_t *object = new_typed_object(q, qualifier->record);
    put_text(object, "name", qualifier_name(q, qualifier));
    put(object, "value", build_scalar(&value));
    return object;
}

static json_t *build_item(Query *q, const void *member, void *representation) {
    const Member *place = member;
    Item item = item_of(q, representation, place->record);
    Si si = item_si(q, &item);
    json_t *object = new_typed_object(q, item.record);
    put_text(object, "name", item.name.at ? item.name : text_of(place->default_name));
    put(object, "value", build_scalar(&item.value));
    put_if_text(object, "measure", item.measure);
    put_if_text(object, "unit", item.unit.name);
    put_si(object, &si, item.value.kind == SCALAR_POINT);
    put_if_any(object, "qualifiers", LIST_OF(q, item.qualifiers, build_qualifier, NULL));
    if (is(q, item.record, C_COMPOUND)) {
        Members members = members_of(q, item.record);
        put(object, "items", LIST_OF(q, members, build_item, representation));
    }
    return object;
}

static json_t *build_context(Query *q, const Record *context) {
    if (!context)
        return NULL;
    json_t *object = new_object(context);
    put_text(object, "id", id_of(q, context, A_ID));
    put_text(object, "type", name_of(q, context, A_NAME));
    put_if_text(object, "library", label_at(q, first_class(q, context), A_SOURCE));
    return object;
}

static json_t *build_representation(Query *q, const void *member, void *context) {
    (void)context;
    const Representation *representation = member;
    const Record *record = representation->record;
    RecordList subjects = {0};
    PUSH_IN(q->arena, subjects, record);
    for (size_t i = 0; i < representation->link_count; i++)
        if (representation->links[i] != record &&
            representation->links[i] != representation->property->record)
            PUSH_IN(q->arena, subjects, representation->links[i]);
    Members items = items_of(q, record);

    json_t *object = new_object(record);
    put_text(object, "name", representation->name);
    put_if_text(object, "id", id_of(q, record, A_ID));
    put_if_text(object, "description", description_of(q, record, A_DESCRIPTION));
    put_if_text(object, "role", text_at(q, representation->links[0], A_ROLE));
    put_if_text(object, "determination", text_at(q, record, A_DETERMINATION));
    put_if_text(object, "qualifier", representation->qualifier);
    put(object, "context", build_context(q, representation->context));
    put(object, "assignments", build_assignments(q, subjects.at, subjects.count));
    put(object, "items", LIST_OF(q, items, build_item, (void *)representation));
    return object;
}

static json_t *build_general_property(Query *q, const Record *general) {
    json_t *object = new_named_object(q, general);
    put_if_any(object, "assignments", build_assignments(q, &general, 1));
    return object;
}

json_t *build_property(Query *q, const Record *record) {
    Property property = property_of(q, record, ON_DETAIL);
    Representations representations = representations_of(q, KEEP(q, property));
    json_t *object = new_typed_object(q, record);
    put_text(object, "name", property.name);
    put_text(object, "description", property.description);
    put_if_text(object, "id", id_of(q, record, A_ID));
    put(object, "on", build_subject(q, property.subject));
    if (property.general)
        put(object, "general_property", build_general_property(q, property.general));
    put(object, "assignments", build_assignments(q, &record, 1));
    if (first_link(q, record, A_RELATING_PROPERTY))
        put(object, "relationships", build_relationships(q, &(RecordList){.at = &record, .count = 1}));
    put(object, "representations", LIST_OF(q, representations, build_representation, NULL));
    return object;
}

static json_t *build_listed(Query *q, const void *member, void *context) {
    (void)context;
    return build_property(q, ((const Subject *)member)->record);
}

json_t *build_properties(Query *q, const Subjects *properties) {
    return LIST_OF(q, *properties, build_listed, NULL);
}
