#include "model/sizes.h"

#include "base/bounds.h"
#include "model/compounds.h"
#include "model/properties.h"

typedef struct {
    Builder *b;
    size_t items; /* in the document under way */
    size_t total, limit;
    uint8_t *counted; /* a bit for each property and file */
} Tally;

static bool is_over(const Tally *tally) {
    return tally->total > tally->limit || tally->items > MAX_DOCUMENT_ITEMS;
}

static const Record *peek(const Tally *tally, const Record *record, Attribute attribute) {
    return model_peek(tally->b->model, field_at(tally->b, record, attribute));
}

static void count_links(Tally *tally, const Record *record, Attribute attribute) {
    Links links = store_links(tally->b->store, record, attribute);
    tally->total += links.at ? (size_t)(links.end - links.at) : 0;
}

/* Returns whether it had been counted before. */
static bool note_counted(Tally *tally, const Record *record) {
    size_t index = record_index(tally->b->store, record);
    bool before = tally->counted[index / 8] >> index % 8 & 1;
    tally->counted[index / 8] |= (uint8_t)(1 << index % 8);
    return before;
}

static bool has_own_assignments(const Builder *b, const Record *record) {
    return is(b, record, C_APPROVAL) || is(b, record, C_SECURITY) || is(b, record, C_EFFECTIVITY) ||
           is(b, record, C_CONTRACT) || is(b, record, C_CERTIFICATION) || is(b, record, C_PROJECT);
}

/* Lists of assignments nest at most three deep, as in a contract's approval's signers. */
static void count_assignments(Tally *tally, const Record *record, int depth) {
    if (tally->b->without_assignments)
        return;
    count_links(tally, record, A_ASSIGNED_TO);
    EACH_LINK (assignment, tally->b->store, depth < 2 && !is_over(tally) ? record : NULL, A_ASSIGNED_TO) {
        const Record *assigned = peek(tally, assignment, A_ASSIGNED);
        if (has_own_assignments(tally->b, assigned))
            count_assignments(tally, assigned, depth + 1);
    }
}

static void count_property(Tally *tally, const Record *property) {
    if (is_over(tally))
        return;
    note_counted(tally, property);
    size_t items = compounds_weigh(tally->b->model, property);
    tally->items += items;
    tally->total += items;
    count_assignments(tally, property, 0);
    EACH_LINK (link, tally->b->store, property, A_REPRESENTS)
        count_assignments(tally, peek(tally, link, A_REPRESENTATION), 0);
}

/* Of a definition, version, product, usage or file. */
static void count_own(Tally *tally, const Record *record) {
    if (!record || is_over(tally))
        return;
    Subjects subjects = subjects_of(tally->b, record, &(RecordList){0});
    tally->total += subjects.count;
    EACH (subject, subjects)
        if (model_is_property(tally->b->model, subject->record))
            count_property(tally, subject->record);
    count_assignments(tally, record, 0);
}

static void count_file(Tally *tally, const Record *file) {
    if (is(tally->b, file, C_FILE)) {
        note_counted(tally, file);
        count_own(tally, file);
    }
}

static void count_with_files(Tally *tally, const Record *record) {
    count_own(tally, record);
    EACH_LINK (reference, tally->b->store, is_over(tally) ? NULL : record, A_ASSIGNED_TO)
        if (is(tally->b, reference, C_DOCUMENT_REFERENCE))
            count_file(tally, peek(tally, reference, A_ASSIGNED));
    EACH_MEMBER (member, field_at(tally->b, record, A_DOCUMENTATION))
        count_file(tally, model_peek(tally->b->model, member));
    EACH_LINK (relationship, tally->b->store, is_over(tally) ? NULL : record, A_RELATING) {
        tally->total++;
        if (is(tally->b, record, C_DEFINITION) && model_is_component(tally->b->model, relationship) &&
            !is(tally->b, relationship, C_DEFINITION))
            count_with_files(tally, relationship);
        else
            count_assignments(tally, relationship, 0);
    }
}

static void count_definition(Tally *tally, const Record *definition) {
    const Record *version = peek(tally, definition, A_VERSION), *product = peek(tally, version, A_PRODUCT);
    count_with_files(tally, definition);
    count_with_files(tally, version);
    count_with_files(tally, product);
    count_links(tally, product, A_PRODUCTS);
}

/* Each of `records` that has not been counted is a document. */
static void count_documents(Tally *tally, const RecordList *records, void (*count)(Tally *, const Record *)) {
    const Store *store = tally->b->store;
    EACH (record, *records) {
        if (store->report->refused || note_counted(tally, *record))
            continue;
        builder_begin(tally->b);
        tally->items = 0;
        count(tally, *record);
        if (tally->items > MAX_DOCUMENT_ITEMS)
            report_refuse(store->report, record_place(store, *record),
                          "the document for #%" PRIu64
                          " is past the limit of %d values, once shared items are expanded",
                          (*record)->id, MAX_DOCUMENT_ITEMS);
        else if (tally->total > tally->limit)
            report_refuse(
                store->report, NOWHERE,
                "the documents are past the limit, once what they share is repeated in each: over %d "
                "entries and over %d for each record of product data%s",
                MAX_FREE_REPEATS, MAX_REPEAT_RATIO,
                tally->b->without_assignments ? "" : "; --bom and --tree repeat less");
    }
}

bool check_document_sizes(Builder *b) {
    size_t records = b->store->records.count;
    Tally tally = {.b = b,
                   .limit = MAX(MAX_FREE_REPEATS, MAX_REPEAT_RATIO * records),
                   .counted = allocate_zeroed(records / 8 + 1, 1)};
    count_documents(&tally, &b->model->definitions, count_definition);
    count_documents(&tally, &b->model->files, count_file);
    count_documents(&tally, &b->model->properties, count_property);
    free(tally.counted);
    return !b->store->report->refused;
}
