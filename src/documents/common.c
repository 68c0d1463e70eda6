/* Builds the keys that most objects start with, and defers the lists that the model answers with. */
#include "documents/common.h"

#include "model/names.h"

json_t *new_object(const Record *record) {
    json_t *object = json_object();
    put(object, "ref", ref_json(record->id));
    return object;
}

json_t *new_typed_object(const Query *q, const Record *record) {
    json_t *object = new_object(record);
    put_text(object, "type", record_type(q->store, record)->name);
    return object;
}

void put_names(Query *q, json_t *object, const Record *record) {
    put_text(object, "id", id_of(q, record, A_ID));
    put_text(object, "name", name_of(q, record, A_NAME));
    put_text(object, "description", description_of(q, record, A_DESCRIPTION));
}

json_t *new_named_object(Query *q, const Record *record) {
    json_t *object = new_object(record);
    put_names(q, object, record);
    return object;
}

json_t *build_subject(Query *q, const Record *record) {
    if (!record)
        return NULL;
    json_t *subject = new_typed_object(q, record);
    put_text(subject, "name", name_of_any(q, record));
    put_if_text(subject, "id", aspect_id_of(q, record));
    return subject;
}

json_t *build_refs(const RecordList *records) {
    json_t *list = records->count ? json_array() : empty_json(false);
    EACH (record, *records)
        append(list, ref_json((*record)->id));
    return list;
}

typedef struct {
    Deferred deferred;
    Query *q;
    const char *members;
    size_t size;
    Build *build;
    void *context;
} DeferredList;

static json_t *build_member(const Deferred *whole, size_t index, Text *key) {
    (void)key;
    const DeferredList *list = (const DeferredList *)whole;
    return list->build(list->q, list->members + index * list->size, list->context);
}

json_t *defer_list(Query *q, const void *members, size_t count, size_t size, Build *build, void *context) {
    if (!count)
        return empty_json(false);
    if (count == 1) { /* which is most lists; deferring those would save no memory, and takes longer */
        json_t *only = json_array();
        append(only, build(q, members, context));
        return only;
    }
    DeferredList *list = deferred_new(sizeof *list, false, count, build_member);
    *list = (DeferredList){.deferred = list->deferred,
                           .q = q,
                           .members = members,
                           .size = size,
                           .build = build,
                           .context = context};
    return list->deferred.json;
}
