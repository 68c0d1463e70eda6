/* Builds a reference to a document, with the portions of it that apply and the definitions that it stands
 * for. */
#include "documents/references.h"

#include "documents/assignments.h"
#include "documents/relationships.h"
#include "model/names.h"

/* Adds `on` if the document is assigned to a detail, such as one face, and not to the whole part. */
static void put_detail(Query *q, json_t *object, const Record *subject) {
    if (is(q, subject, C_ASPECT) || is(q, subject, C_DIMENSION) || model_is_property(q->model, subject))
        put(object, "on", build_subject(q, subject));
}

static json_t *build_portion(Query *q, const void *member, void *context) {
    (void)context;
    const Portion *portion = member;
    json_t *object = new_object(portion->record);
    put_text(object, "subject", text_at(q, portion->record, A_PORTION_SUBJECT));
    put_text(object, "value", text_at(q, portion->record, A_PORTION_VALUE));
    put_text(object, "role", role_of(q, portion->reference));
    put_detail(q, object, portion->subject);
    return object;
}

json_t *new_reference(Query *q, const Attachment *attachment) {
    const Record *document = attachment->document;
    json_t *object = new_named_object(q, document);
    put_text(object, "document_type", document_type_of(q, document));
    put_detail(q, object, attachment->subject);
    put_if_any(object, attachment->is_whole ? "cited_portions" : "portions",
               LIST_OF(q, attachment->portions, build_portion, NULL));
    if (is(q, document, C_DOCUMENT) || is(q, document, C_FILE))
        put_if_any(object, "relationships",
                   build_relationships(q, &(RecordList){.at = &document, .count = 1}));
    return object;
}

json_t *build_reference_to_document(Query *q, const void *member, void *context) {
    (void)context;
    const Attachment *attachment = member;
    RecordList definitions = definitions_of(q, attachment->document);
    json_t *object = new_reference(q, attachment);
    put_text(object, "title", title_of(q, definitions.count ? definitions.at[0] : attachment->document));
    put_text(object, "role", role_of(q, attachment->reference));
    put(object, "definitions", build_refs(&definitions));
    if (is(q, attachment->document, C_DOCUMENT))
        put_if_any(object, "assignments", build_assignments(q, &attachment->document, 1));
    return object;
}
