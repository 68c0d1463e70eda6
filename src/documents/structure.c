#include "documents/structure.h"

#include "documents/amounts.h"
#include "documents/assignments.h"
#include "documents/characteristics.h"
#include "documents/files.h"
#include "model/names.h"
#include "model/structure.h"
#include "json/space.h"

static json_t *new_relationship(Query *q, const Record *relationship) {
    json_t *object = new_typed_object(q, relationship);
    put_text(object, "id", id_of(q, relationship, A_RELATION_ID));
    put_text(object, "name", name_of(q, relationship, A_RELATION_NAME));
    put_text(object, "description", description_of(q, relationship, A_RELATION_TEXT));
    return object;
}

static json_t *build_target(Query *q, const void *member, void *context) {
    (void)context;
    const Record *record = record_in(member);
    if (!record)
        return NULL;
    json_t *target = new_typed_object(q, record);
    put_text(target, "title", title_of(q, record));
    return target;
}

static json_t *build_elsewhere(Query *q, const Record *reference) {
    json_t *object = new_object(reference);
    put_text(object, "product_id", text_at(q, reference, A_ID));
    put_text(object, "version", text_at(q, reference, A_VERSION_ID));
    put_text(object, "source", label_at(q, reference, A_SOURCE));
    return object;
}

static json_t *build_component(Query *q, const void *member, void *parent) {
    const Record *usage = record_in(member);
    Component component = component_of(q, parent, usage);
    const Record *child = component.child;
    RecordList substitutes = substitutes_of(q, usage);
    json_t *object = new_relationship(q, usage);
    put_text(object, "designator", text_at(q, usage, A_DESIGNATOR));
    put(object, "definition", is(q, child, C_DEFINITION) ? json_ref(child->id) : NULL);
    if (is(q, child, C_ELSEWHERE))
        put(object, "external", build_elsewhere(q, child));
    put_text(object, "title", title_of(q, child));
    put_quantity(object, &component.quantity);
    if (!component.quantity.counted)
        put(object, "bulk", json_true());
    put(object, "placement", json_pose(component.placed ? &component.pose : NULL));
    put_own_characteristics(q, object, usage);
    put_if_any(object, "substitutes", LIST_OF(q, substitutes, build_target, NULL));
    if (first_link(q, usage, A_ASSIGNED_TO))
        put_attachments(q, object, &(RecordList){&usage, 1, 0}, false);
    return object;
}

json_t *build_components(Query *q, const Record *definition) {
    Parent parent = {.definition = definition};
    RecordList usages = usages_of(q, definition);
    return LIST_OF(q, usages, build_component, KEEP(q, parent));
}

json_t *build_used_in(Query *q, const Record *definition) {
    RecordList users = users_of(q, definition);
    return build_refs(&users);
}

static json_t *build_relationship(Query *q, const void *member, void *context) {
    (void)context;
    const Record *relationship = record_in(member), *related = related_by(q, relationship);
    json_t *object = new_relationship(q, relationship);
    put(object, "related", build_target(q, &related, NULL));
    put_stated_quantity(q, object, relationship);
    put_if_any(object, "assignments", build_assignments(q, &relationship, 1));
    return object;
}

json_t *build_relationships(Query *q, const RecordList *subjects) {
    RecordList relationships = relationships_of(q, subjects);
    return LIST_OF(q, relationships, build_relationship, NULL);
}
