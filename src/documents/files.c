/* Sorts the documents that are assigned to something into files and others, and builds each file with its
 * locations and its own properties. */
#include "documents/files.h"

#include "documents/characteristics.h"
#include "documents/references.h"
#include "model/names.h"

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
    mark_shown(q, file);
    json_t *object = new_reference(q, &attachment);
    put_if_text(object, "version", text_at(q, file, A_VERSION_ID));
    put_text(object, "medium", medium_of(q, file));
    put_text(object, "role", role_of(q, attachment.reference));
    put(object, "locations", LIST_OF(q, locations, build_location, NULL));
    put_own_characteristics(q, object, &file, 1);
    return object;
}

static json_t *build_attached_file(Query *q, const void *member, void *context) {
    (void)context;
    return build_file(q, *(const Attachment *)member);
}

void put_attachments(Query *q, json_t *object, const RecordList *subjects, bool always) {
    Attachments all = attachments_of(q, subjects->at, subjects->count), files = {0}, documents = {0};
    EACH (attachment, all) {
        Attachments *list = is(q, attachment->document, C_FILE) ? &files : &documents;
        PUSH_IN(q->arena, *list, *attachment);
    }
    (always ? put : put_if_any)(object, "files", LIST_OF(q, files, build_attached_file, NULL));
    (always ? put : put_if_any)(object, "documents",
                                LIST_OF(q, documents, build_reference_to_document, NULL));
}
