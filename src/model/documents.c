#include "model/documents.h"

#include "input/path.h"
#include "model/names.h"
#include "model/properties.h"

typedef struct {
    const Record *document, *reference;
} Attachment;

typedef VECTOR(Attachment) Attachments;

/* Of several attachments of one document, one with a reference, and so a role, comes first. */
static int compare_attachments(const void *left, const void *right) {
    const Attachment *a = left, *b = right;
    if (a->document != b->document)
        return ORDER(a->document, b->document);
    return a->reference && b->reference ? ORDER(a->reference, b->reference)
                                        : ORDER(!a->reference, !b->reference);
}

static const Record *assigned_document(const Builder *b, const Record *reference) {
    const Record *document =
        b->model->arm
            ? FOLLOW_TO(b, reference, A_ASSIGNED, "a document", C_FILE, C_PRODUCT, C_VERSION, C_DEFINITION)
            : FOLLOW_TO(b, reference, A_ASSIGNED, "a document", C_DOCUMENT, C_DOCUMENT_PORTION);
    return is(b, document, C_DOCUMENT_PORTION) ? follow(b, document, A_WHOLE_DOCUMENT) : document;
}

static Attachments attachments_of(Builder *b, const Record *const *subjects, size_t count) {
    Attachments all = {0};
    EACH_MEMBER (member, field_at(b, subjects[0], A_DOCUMENTATION))
        PUSH_IN(
            &b->arena, all,
            (Attachment){store_follow(b->store, member, A_DOCUMENTATION, b->model->arm ? C_FILE : C_DOCUMENT),
                         NULL});
    for (size_t i = 0; i < count; i++)
        EACH_LINK (reference, b->store, subjects[i], A_ASSIGNED_TO)
            if (is(b, reference, C_DOCUMENT_REFERENCE))
                PUSH_IN(&b->arena, all, (Attachment){assigned_document(b, reference), reference});
    SORT(all, compare_attachments);
    size_t kept = 0;
    EACH (attachment, all)
        if (attachment->document && (!kept || all.at[kept - 1].document != attachment->document))
            all.at[kept++] = *attachment;
    all.count = kept;
    return all;
}

static void add_definitions(Builder *b, RecordList *list, const Record *record) {
    if (is(b, record, C_DEFINITION))
        PUSH_IN(&b->arena, *list, record);
    EACH_LINK (definition, b->store, record, A_VERSION)
        PUSH_IN(&b->arena, *list, definition);
    EACH_LINK (version, b->store, record, A_PRODUCT)
        EACH_LINK (definition, b->store, version, A_VERSION)
            PUSH_IN(&b->arena, *list, definition);
}

/* The definitions of the managed document that `document` stands for; in AP239 it is that itself. */
static RecordList definitions_of(Builder *b, const Record *document) {
    RecordList list = {0};
    add_definitions(b, &list, document);
    EACH_LINK (equivalence, b->store, document, A_EQUIVALENT_OF)
        add_definitions(b, &list,
                        FOLLOW_TO(b, equivalence, A_STANDS_FOR, "a product, version or definition", C_PRODUCT,
                                  C_VERSION, C_DEFINITION));
    records_sort_unique(&list);
    return list;
}

static json_t *new_document(Builder *b, const Record *document) {
    json_t *object = new_object(document);
    put_names(b, object, document);
    put_text(object, "document_type", or_class_name(b, label_at(b, document, A_TYPE), document));
    return object;
}

static json_t *build_document(Builder *b, Attachment attachment) {
    RecordList definitions = definitions_of(b, attachment.document);
    json_t *object = new_document(b, attachment.document), *refs = json_array();
    EACH (definition, definitions)
        append(refs, json_ref((*definition)->id));
    put_text(object, "title", title_of(b, definitions.count ? definitions.at[0] : attachment.document));
    put_text(object, "role", role_of(b, attachment.reference));
    put(object, "definitions", refs);
    return object;
}

static Text medium_of(Builder *b, const Record *file) {
    Text stated = text_at(b, first_link(b, file, A_MEDIUM_OF), A_NAME);
    return text_of(is(b, file, C_DIGITAL) || text_is(stated, "digital")     ? "digital"
                   : is(b, file, C_PHYSICAL) || text_is(stated, "physical") ? "physical"
                                                                            : NULL);
}

json_t *build_file(Builder *b, const Record *file, const Record *reference) {
    model_mark_shown(b->model, file);
    json_t *object = new_document(b, file), *locations = json_array();
    EACH_LINK (location, b->store, file, A_ASSIGNED_TO) {
        if (!is(b, location, C_LOCATION))
            continue;
        json_t *entry = json_object();
        put_text(entry, "name", text_at(b, location, A_ASSIGNED));
        put_text(entry, "source", label_at(b, location, A_SOURCE));
        put_text(entry, "role", role_of(b, location));
        append(locations, entry);
    }
    put_if_text(object, "version", text_at(b, file, A_VERSION_ID));
    put_text(object, "medium", medium_of(b, file));
    put_text(object, "role", role_of(b, reference));
    put(object, "locations", locations);
    put_characteristics(b, object, file);
    return object;
}

void put_documents(Builder *b, json_t *object, const RecordList *subjects, bool even_empty) {
    json_t *files = json_array(), *documents = json_array();
    Attachments attachments = attachments_of(b, subjects->at, subjects->count);
    EACH (attachment, attachments) {
        if (is(b, attachment->document, C_FILE))
            append(files, build_file(b, attachment->document, attachment->reference));
        else
            append(documents, build_document(b, *attachment));
    }
    (even_empty ? put : put_if_any)(object, "files", files);
    (even_empty ? put : put_if_any)(object, "documents", documents);
}

static void add_path(Builder *b, Texts *paths, Text path) {
    path = text_trim(path);
    if (path_is_step(path))
        PUSH_IN(&b->arena, *paths, path);
}

static void add_step_reference(Builder *b, StepReferences *references, const Record *file) {
    if (!is(b, file, C_FILE))
        return;
    Texts paths = {0};
    EACH_LINK (location, b->store, file, A_ASSIGNED_TO) {
        if (!is(b, location, C_LOCATION))
            continue;
        /* Exporters put the folder, the whole path or nothing in the source. */
        Text name = text_at(b, location, A_ASSIGNED), source = text_trim(label_at(b, location, A_SOURCE));
        if (source.size && !path_is_step(source)) {
            Text leaf = text_trim(text_or(name, id_of(b, file, A_ID)));
            add_path(b, &paths,
                     text_format(&b->arena, "%.*s/%.*s", (int)source.size, source.at, (int)leaf.size,
                                 leaf.at ? leaf.at : ""));
        }
        add_path(b, &paths, source);
        add_path(b, &paths, name);
    }
    add_path(b, &paths, id_of(b, file, A_ID));
    if (!paths.count)
        add_path(b, &paths, name_of(b, file, A_NAME));
    if (paths.count)
        PUSH_IN(&b->arena, *references, (StepReference){file, paths});
}

StepReferences step_references_of(Builder *b, const RecordList *subjects) {
    StepReferences references = {0};
    Attachments attachments = attachments_of(b, subjects->at, subjects->count);
    EACH (attachment, attachments) {
        add_step_reference(b, &references, attachment->document);
        RecordList definitions = definitions_of(b, attachment->document);
        EACH (definition, definitions) {
            Attachments files = attachments_of(b, definition, 1);
            EACH (file, files)
                add_step_reference(b, &references, file->document);
        }
    }
    return references;
}
