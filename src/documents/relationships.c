/* Builds the relationships that start from a record, each with the title of what it leads to. */
#include "documents/relationships.h"

#include "documents/amounts.h"
#include "documents/assignments.h"
#include "model/names.h"
#include "model/properties/properties.h"
#include "model/structure.h"

json_t *new_relationship(Query *q, const Record *relationship) {
    json_t *object = new_typed_object(q, relationship);
    if (is(q, relationship, C_PROPERTY_RELATION) && !is(q, relationship, C_RELATIONSHIP)) {
        put_names(q, object, relationship);
        return object;
    }
    put_text(object, "id", id_of(q, relationship, A_RELATION_ID));
    put_text(object, "name", usage_name_of(q, relationship));
    put_text(object, "description", description_of(q, relationship, A_RELATION_TEXT));
    return object;
}

json_t *build_target(Query *q, const void *member, void *context) {
    (void)context;
    const Record *record = record_in(member);
    if (!record)
        return NULL;
    json_t *target = new_typed_object(q, record);
    Text title =
        is(q, record, C_PROPERTY) && !is(q, record, C_DEFINITION) ? property_title(q, record) : NO_TEXT;
    put_text(target, "title", text_is_blank(title) ? title_of(q, record) : title);
    return target;
}

static json_t *build_relationship(Query *q, const void *member, void *context) {
    (void)context;
    const Record *relationship = record_in(member), *related = related_by(q, relationship);
    json_t *object = new_relationship(q, relationship);
    put(object, "related", build_target(q, &related, NULL));
    put_if_text(object, "basis", text_at(q, relationship, A_BASIS_TEXT));
    put_stated_quantity(q, object, relationship);
    put_if_any(object, "assignments", build_assignments(q, &relationship, 1));
    return object;
}

json_t *build_relationships(Query *q, const RecordList *subjects) {
    RecordList relationships = relationships_of(q, subjects);
    return LIST_OF(q, relationships, build_relationship, NULL);
}
