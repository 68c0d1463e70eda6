/* Collects the documents that are assigned to a record, and merges repeats of one document. For a document
 * that is a STEP file, it lists the paths at which the file may be found. */
#include "model/files.h"

#include "base/path.h"
#include "model/names.h"

#include <assert.h>

/* Of several attachments of one document, those with a reference come first, as only a reference has a
 * role. */
static int compare_attachments(const void *left, const void *right) {
    const Attachment *a = left, *b = right;
    if (a->document != b->document)
        return ORDER(a->document, b->document);
    if (!a->reference || !b->reference)
        return ORDER(!a->reference, !b->reference);
    return a->reference != b->reference ? ORDER(a->reference, b->reference) : ORDER(a->subject, b->subject);
}

static const Record *assigned_document(const Query *q, const Record *reference) {
    const Record *document =
        q->model->arm
            ? FOLLOW_TO(q, reference, A_ASSIGNED, "a document", C_FILE, C_PRODUCT, C_VERSION, C_DEFINITION)
            : FOLLOW_TO(q, reference, A_ASSIGNED, "a document", C_DOCUMENT, C_DOCUMENT_PORTION);
    return is(q, document, C_DOCUMENT_PORTION) ? follow(q, document, A_WHOLE_DOCUMENT) : document;
}

/* Adds to `merged` what one attachment of its document says. AP203 has no way to assign a portion, and so
 * there a portion stands for its document wherever that is assigned. */
static void note_portions(Query *q, Attachment *merged, Attachment source) {
    const Record *portion = is(q, source.reference, C_PARTIAL_REFERENCE)
                                ? source.reference
                                : peek(q, source.reference, A_ASSIGNED);
    if (is(q, portion, C_DOCUMENT_PORTION) || is(q, portion, C_PARTIAL_REFERENCE)) {
        PUSH_IN(q->arena, merged->portions,
                (Portion){.record = portion, .reference = source.reference, .subject = source.subject});
    } else if (q->store->schema.dialect != DIALECT_AP203 ||
               !first_link(q, source.document, A_WHOLE_DOCUMENT)) {
        merged->is_whole = true;
    } else if (!merged->portions.count) {
        EACH_LINK (constraint, q->store, source.document, A_WHOLE_DOCUMENT)
            PUSH_IN(
                q->arena, merged->portions,
                (Portion){.record = constraint, .reference = source.reference, .subject = source.subject});
    }
}

static int compare_portions(const void *left, const void *right) {
    const Portion *a = left, *b = right;
    return a->record != b->record         ? ORDER(a->record, b->record)
           : a->reference != b->reference ? ORDER(a->reference, b->reference)
                                          : ORDER(a->subject, b->subject);
}

Attachments attachments_of(Query *q, const Record *const *subjects, size_t count) {
    assert(count > 0);
    Attachments all = {0};
    EACH_MEMBER (member, field_at(q, subjects[0], A_DOCUMENTATION))
        PUSH_IN(q->arena, all,
                (Attachment){.document = store_follow(q->store, member, A_DOCUMENTATION,
                                                      q->model->arm ? C_FILE : C_DOCUMENT)});
    for (size_t i = 0; i < count; i++)
        EACH_LINK (reference, q->store, subjects[i], A_ASSIGNED_TO)
            if (is(q, reference, C_DOCUMENT_REFERENCE))
                PUSH_IN(q->arena, all,
                        (Attachment){.document = assigned_document(q, reference),
                                     .reference = reference,
                                     .subject = subjects[i]});
    SORT(all, compare_attachments);
    size_t kept = 0;
    EACH (attachment, all) {
        if (!attachment->document)
            continue;
        Attachment each = *attachment;
        if (!kept || all.at[kept - 1].document != each.document)
            all.at[kept++] = each;
        note_portions(q, &all.at[kept - 1], each);
    }
    all.count = kept;
    EACH (attachment, all)
        SORT(attachment->portions, compare_portions);
    return all;
}

static void add_definitions(Query *q, RecordList *list, const Record *record) {
    if (is(q, record, C_DEFINITION))
        PUSH_IN(q->arena, *list, record);
    EACH_LINK (definition, q->store, record, A_VERSION)
        PUSH_IN(q->arena, *list, definition);
    EACH_LINK (version, q->store, record, A_PRODUCT)
        EACH_LINK (definition, q->store, version, A_VERSION)
            PUSH_IN(q->arena, *list, definition);
}

RecordList definitions_of(Query *q, const Record *document) {
    RecordList list = {0};
    add_definitions(q, &list, document);
    EACH_LINK (equivalence, q->store, document, A_EQUIVALENT_OF)
        add_definitions(q, &list,
                        FOLLOW_TO(q, equivalence, A_STANDS_FOR, "a product, version or definition", C_PRODUCT,
                                  C_VERSION, C_DEFINITION));
    records_sort_unique(&list);
    return list;
}

Text document_type_of(Query *q, const Record *document) {
    return or_class_name(q, label_at(q, document, A_TYPE), document);
}

Text medium_of(Query *q, const Record *file) {
    Text stated = text_at(q, first_link(q, file, A_MEDIUM_OF), A_NAME);
    return text_of(is(q, file, C_DIGITAL) || text_is(stated, "digital")     ? "digital"
                   : is(q, file, C_PHYSICAL) || text_is(stated, "physical") ? "physical"
                                                                            : NULL);
}

RecordList locations_of(Query *q, const Record *file) {
    RecordList locations = {0};
    EACH_LINK (location, q->store, file, A_ASSIGNED_TO)
        if (is(q, location, C_LOCATION))
            PUSH_IN(q->arena, locations, location);
    return locations;
}

static void add_path(Query *q, Texts *paths, Text path) {
    path = text_trim(path);
    if (path_is_step(path))
        PUSH_IN(q->arena, *paths, path);
}

static void add_step_reference(Query *q, StepReferences *references, const Record *file) {
    if (!is(q, file, C_FILE))
        return;
    Texts paths = {0};
    EACH_LINK (location, q->store, file, A_ASSIGNED_TO) {
        if (!is(q, location, C_LOCATION))
            continue;
        /* Exporters put the folder, the whole path or nothing in the source. */
        Text name = text_at(q, location, A_ASSIGNED), source = text_trim(label_at(q, location, A_SOURCE));
        if (source.size && !path_is_step(source)) {
            Text leaf = text_trim(text_or(name, id_of(q, file, A_ID)));
            add_path(q, &paths,
                     text_format(q->arena, "%.*s/%.*s", (int)source.size, source.at, (int)leaf.size,
                                 leaf.at ? leaf.at : ""));
        }
        add_path(q, &paths, source);
        add_path(q, &paths, name);
    }
    add_path(q, &paths, id_of(q, file, A_ID));
    if (!paths.count)
        add_path(q, &paths, name_of(q, file, A_NAME));
    if (paths.count)
        PUSH_IN(q->arena, *references, (StepReference){.file = file, .paths = paths});
}

StepReferences step_references_of(Query *q, const RecordList *subjects) {
    StepReferences references = {0};
    Attachments attachments = attachments_of(q, subjects->at, subjects->count);
    EACH (attachment, attachments) {
        add_step_reference(q, &references, attachment->document);
        RecordList definitions = definitions_of(q, attachment->document);
        EACH (definition, definitions) {
            Attachments files = attachments_of(q, definition, 1);
            EACH (file, files)
                add_step_reference(q, &references, file->document);
        }
    }
    return references;
}
