/* Builds an assembly's components with their quantities and placements, the occurrences further down that it
 * says something about, and the list of where a definition is used. */
#include "documents/structure.h"

#include "documents/amounts.h"

#include "documents/characteristics.h"
#include "documents/files.h"
#include "documents/relationships.h"
#include "model/graph.h"
#include "model/names.h"
#include "model/occurrences.h"
#include "model/structure.h"
#include "json/space.h"

static json_t *build_elsewhere(Query *q, const Record *reference) {
    json_t *object = new_object(reference);
    put_text(object, "product_id", text_at(q, reference, A_ID));
    put_text(object, "version", text_at(q, reference, A_VERSION_ID));
    put_text(object, "source", label_at(q, reference, A_SOURCE));
    return object;
}

static json_t *build_component(Query *q, const void *member, void *parent) {
    Component component = component_of(q, parent, member);
    const Record *usage = component.usage, *child = component.child;
    RecordList substitutes = substitutes_of(q, usage);
    json_t *object = new_relationship(q, usage);
    put_text(object, "designator", text_at(q, usage, A_DESIGNATOR));
    put(object, "definition", is(q, child, C_DEFINITION) ? ref_json(child->id) : NULL);
    if (is(q, child, C_ELSEWHERE))
        put(object, "external", build_elsewhere(q, child));
    put_text(object, "title", title_of(q, child));
    put_quantity(object, &component.quantity);
    if (!component.quantity.counted)
        put(object, "bulk", json_true());
    put(object, "placement", pose_json(component.placed ? &component.pose : NULL));
    put_own_characteristics(q, object, (const Record *[]){usage, component.occurrence},
                            component.occurrence ? 2 : 1);
    put_if_any(object, "substitutes", LIST_OF(q, substitutes, build_target, NULL));
    if (first_link(q, usage, A_ASSIGNED_TO))
        put_attachments(q, object, &(RecordList){.at = &usage, .count = 1}, false);
    return object;
}

json_t *build_components(Query *q, const Record *definition) {
    Parent parent = {.definition = definition};
    Edges edges = edges_of(q->model, definition);
    return LIST_OF(q, edges, build_component, KEEP(q, parent));
}

static json_t *build_occurrence(Query *q, const void *member, void *parent) {
    const Record *record = record_in(member);
    Occurrence occurrence = occurrence_of(q, parent, record);
    json_t *object = new_typed_object(q, record);
    put(object, "path", build_refs(&occurrence.path));
    put_text(object, "designator", text_at(q, record, A_DESIGNATOR));
    put(object, "placement", pose_json(occurrence.placed ? &occurrence.pose : NULL));
    put_own_characteristics(q, object, &record, 1);
    return object;
}

json_t *build_occurrences(Query *q, const Record *definition) {
    Parent parent = {.definition = definition};
    RecordList records = occurrences_of(q, definition);
    return LIST_OF(q, records, build_occurrence, KEEP(q, parent));
}

json_t *build_used_in(Query *q, const Record *definition) {
    RecordList users = users_of(q, definition);
    return build_refs(&users);
}
