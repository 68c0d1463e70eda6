#include "documents/files.h"

#include "documents/assignments.h"
#include "documents/characteristics.h"
#include "documents/relationships.h"
#include "model/names.h"

static json_t *new_document(Query *q, Attachment attachment) {
    const Record *document = attachment.document, *subject = attachment.subject;
    json_t *object = new_named_object(q, document);
    put_text(object, "document_type", document_type_of(q, document));
    if (is(q, subject, C_ASPECT) || is(q, subject, C_DIMENSION) || model_is_property(q->model, subject))
        put(object, "on", build_subject(q, subject));
    if (is(q, document, C_DOCUMENT) || is(q, document, C_FILE))
        put_if_any(object, "relationships", build_relationships(q, &(RecordList){&document, 1, 0}));
    return object;
}

static json_t *build_document(Query *q, Attachment attachment) {
    RecordList definitions = definitions_of(q, attachment.document);
    json_t *object = new_document(q, attachment);
    put_text(object, "title", title_of(q, definitions.count ? definitions.at[0] : attachment.document));
    put_text(object, "role", role_of(q, attachment.reference));
    put(object, "definitions", build_refs(&definitions));
    if (is(q, attachment.document, C_DOCUMENT))
        put_if_any(object, "assignments", build_assignments(q, &attachment.document, 1));
    return object;
}

static json_t *build_location(Query *q, const void *member, void *context) {
    (void)context;
    const Record *location = record_in(member);
    json_t *object = json_object();
    put_text(object, "name", text_at(q, location, A_ASSIGNED));
    put_text(object, "source", label_at(q, location, A_SOURCE));
    put_text(object, "role", role_of(q, location));
    return object;
}

json_t *build_file(Query *q, Attachment attachment) {
    const Record *file = attachment.document;
    RecordList locations = locations_of(q, file);
    model_mark_shown(q->model, file);
    json_t *object = new_document(q, attachment);
    put_if_text(object, "version", text_at(q, file, A_VERSION_ID));
    put_text(object, "medium", medium_of(q, file));
    put_text(object, "role", role_of(q, attachment.reference));
    put(object, "locations", LIST_OF(q, locations, build_location, NULL));
    put_own_characteristics(q, object, &file, 1);
    return object;
}

static json_t *build_attachment(Query *q, const void *member, void *context) {
    (void)context;
    const Attachment *attachment = member;
    return (is(q, attachment->document, C_FILE) ? build_file : build_document)(q, *attachment);
}

void put_attachments(Query *q, json_t *object, const RecordList *subjects, bool always) {
    Attachments all = attachments_of(q, subjects->at, subjects->count), files = {0}, documents = {0};
    EACH (attachment, all) {
        Attachments *list = is(q, attachment->document, C_FILE) ? &files : &documents;
        PUSH_IN(q->arena, *list, *attachment);
    }
    (always ? put : put_if_any)(object, "files", LIST_OF(q, files, build_attachment, NULL));
    (always ? put : put_if_any)(object, "documents", LIST_OF(q, documents, build_attachment, NULL));
}
