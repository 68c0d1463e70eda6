/* Follows the same links as building the documents does, but only counts the entries. Counting stops soon
 * after a limit is passed, so it is quick even where the output would be enormous. */
#include "model/sizes.h"

#include "base/bounds.h"
#include "model/pmi/datums.h"
#include "model/pmi/owners.h"
#include "model/properties/compounds.h"
#include "model/properties/properties.h"
#include "model/work.h"
#include "platform/pool.h"

#include <assert.h>

typedef struct {
    Query *q;
    Report *report;
    bool without_assignments;
    size_t items; /* in the document under way */
    size_t total, limit;
    uint8_t *counted; /* a bit for each property and file */
} DocumentCounter;

static bool is_over(const DocumentCounter *self) {
    return self->total > self->limit || self->items > MAX_DOCUMENT_ITEMS;
}

static void count_links(DocumentCounter *self, const Record *record, Attribute attribute) {
    self->total += links_count(store_links(self->q->store, record, attribute));
}

/* Marks the record as counted, and returns whether it was so before. */
__attribute__((nonnull)) static bool note_counted(DocumentCounter *self, const Record *record) {
    return bits_set(self->counted, record_index(self->q->store, record));
}

static bool has_own_assignments(const Query *q, const Record *record) {
    return is(q, record, C_APPROVAL) || is(q, record, C_SECURITY) || is(q, record, C_EFFECTIVITY) ||
           is(q, record, C_CONTRACT) || is(q, record, C_CERTIFICATION) || is(q, record, C_PROJECT);
}

static void count_assignments(DocumentCounter *self, const Record *record, int depth);

/* Counts an action or a request, except for the action's directive. */
static void count_work(DocumentCounter *self, const Record *work) {
    count_links(self, work, A_SOLVES);
    count_links(self, work, A_STATUS_OF);
    count_links(self, work, A_REQUESTS);
    count_assignments(self, work, 1);
}

static void count_directive(DocumentCounter *self, const Record *directive) {
    count_assignments(self, directive, 1);
    EACH_MEMBER (member, field_at(self->q, is_over(self) ? NULL : directive, A_REQUESTS)) {
        self->total++;
        count_work(self, model_peek(self->q->model, member));
    }
}

/* Lists of assignments nest at most three deep, as in a contract's approval's signers. */
static void count_assignments(DocumentCounter *self, const Record *record, int depth) {
    if (self->without_assignments)
        return;
    Links links = store_links(self->q->store, record, A_ASSIGNED_TO);
    self->total += links_count(links);
    if (depth == 2 || is_over(self))
        return;
    EACH_OF_LINKS (assignment, links) {
        const Record *assigned = peek(self->q, assignment, A_ASSIGNED);
        if (has_own_assignments(self->q, assigned))
            count_assignments(self, assigned, depth + 1);
        if (!depth && (is(self->q, assigned, C_ACTION) || is(self->q, assigned, C_REQUEST))) {
            count_work(self, assigned);
            count_directive(self, peek(self->q, assigned, A_DIRECTIVE));
        }
        if (is(self->q, assignment, C_REQUIREMENT_ASSIGNMENT) && !is_over(self))
            EACH_MEMBER (member, grouped_requirements(self->q, assignment))
                self->total++;
    }
}

static HOT void count_relationships(DocumentCounter *self, const Record *record, Attribute attribute) {
    EACH_LINK (relationship, self->q->store, record, attribute) {
        if (is_over(self))
            return;
        self->total++;
        count_assignments(self, relationship, 0);
    }
}

static const Record *general_property_of(const Query *q, const Record *property) {
    if (!is(q, property, C_PROPERTY))
        return peek(q, property, A_REPRESENTS);
    return peek(q, q->model->arm ? property : first_link(q, property, A_GENERAL_OF), A_GENERAL);
}

static void count_property(DocumentCounter *self, const Record *property) {
    if (is_over(self))
        return;
    note_counted(self, property);
    size_t items = compounds_weigh(self->q->model, property, self->report);
    self->items += items;
    self->total += items;
    count_assignments(self, property, 0);
    count_assignments(self, general_property_of(self->q, property), 0);
    EACH_LINK (link, self->q->store, property, A_REPRESENTS)
        count_assignments(self, peek(self->q, link, A_REPRESENTATION), 0);
}

static void count_lone_property(DocumentCounter *self, const Record *property) {
    count_property(self, property);
    count_relationships(self, property, A_RELATING_PROPERTY);
}

static void count_file(DocumentCounter *self, const Record *file);

static void count_document(DocumentCounter *self, const Record *document, bool with_properties) {
    if (is(self->q, document, C_DOCUMENT_PORTION))
        document = peek(self->q, document, A_WHOLE_DOCUMENT);
    else if (self->q->store->schema.dialect == DIALECT_AP203)
        count_links(self, document, A_WHOLE_DOCUMENT);
    count_relationships(self, document, A_RELATING);
    if (with_properties && is(self->q, document, C_FILE)) {
        note_counted(self, document);
        count_file(self, document);
    } else {
        count_assignments(self, document, 0);
    }
}

static void count_references(DocumentCounter *self, const Record *subject, bool with_properties) {
    EACH_LINK (reference, self->q->store, is_over(self) ? NULL : subject, A_ASSIGNED_TO)
        if (is(self->q, reference, C_DOCUMENT_REFERENCE))
            count_document(self, peek(self->q, reference, A_ASSIGNED), with_properties);
}

static void count_designation(DocumentCounter *self, const Record *designation) {
    if (self->without_assignments || !first_link(self->q, designation, A_ASSIGNED_TO))
        return;
    note_counted(self, designation);
    count_assignments(self, designation, 0);
    count_references(self, designation, false);
}

/* A material designation that is unattached is shown once for each thing that it is for. */
static void count_lone_designation(DocumentCounter *self, const Record *designation) {
    EACH_MEMBER (member, field_at(self->q, designation, A_MATERIAL_OF))
        count_designation(self, designation);
}

/* Counts what is on a definition, version, product, usage or file. A file has no documents of its own. */
static void count_own(DocumentCounter *self, const Record *record, bool with_documents) {
    if (!record || is_over(self))
        return;
    Arena mark = *self->q->arena;
    Subjects subjects = subjects_of(self->q, &record, 1);
    self->total += subjects.count;
    EACH (subject, subjects) {
        if (model_is_property(self->q->model, subject->record))
            count_property(self, subject->record);
        else
            count_assignments(self, subject->record, 0);
        count_relationships(self, subject->record, A_RELATING_PROPERTY);
        EACH_LINK (designation, self->q->store, subject->record, A_MATERIAL_OF)
            count_designation(self, designation);
        if (with_documents && store_has_any(self->q->store, C_DOCUMENT_REFERENCE))
            count_references(self, subject->record, true);
    }
    arena_release(self->q->arena, mark);
}

static void count_file(DocumentCounter *self, const Record *file) {
    count_own(self, file, false);
}

static void count_with_files(DocumentCounter *self, const Record *record) {
    count_own(self, record, true);
    EACH_MEMBER (member, field_at(self->q, record, A_DOCUMENTATION))
        count_document(self, model_peek(self->q->model, member), true);
    EACH_LINK (relationship, self->q->store, is_over(self) ? NULL : record, A_RELATING) {
        self->total++;
        if (is(self->q, record, C_DEFINITION) && !is(self->q, relationship, C_DEFINITION) &&
            (model_is_component(self->q->model, relationship) || is(self->q, relationship, C_HIGHER_USAGE)))
            count_with_files(self, relationship);
        else
            count_assignments(self, relationship, 0);
    }
}

static void count_features(DocumentCounter *self, const Record *item) {
    Query *q = self->q;
    Arena mark = *q->arena;
    RecordList sources = datum_sources(q, is(q, item, C_DATUM) ? item : NULL, C_ASPECT);
    self->total += feature_under(q, item).visits + feature_of(q, peek(q, item, A_OTHER_ASPECT)).visits +
                   feature_of(q, peek(q, item, A_ALONG)).visits;
    EACH (source, sources)
        self->total += is_over(self) ? 0 : feature_of(q, *source).visits;
    arena_release(q->arena, mark);
}

/* Many items can apply to one feature of many faces. */
static void count_pmi(DocumentCounter *self, const Record *definition) {
    static const PmiKind with_features[] = {PMI_DIMENSION, PMI_TOLERANCE, PMI_DATUM, PMI_NOTE};
    RecordList lists[PMI_KINDS];
    Arena mark = *self->q->arena;
    if (self->q->model->pmi.count && pmi_records_of(self->q, definition, lists))
        for (size_t k = 0; k < COUNT(with_features); k++)
            for (size_t i = 0; i < lists[with_features[k]].count && !is_over(self); i++)
                count_features(self, lists[with_features[k]].at[i]);
    arena_release(self->q->arena, mark);
}

static void count_definition(DocumentCounter *self, const Record *definition) {
    const Record *version = peek(self->q, definition, A_VERSION),
                 *product = peek(self->q, version, A_PRODUCT);
    count_with_files(self, definition);
    count_with_files(self, version);
    count_with_files(self, product);
    count_links(self, product, A_PRODUCTS);
    count_pmi(self, definition);
}

/* Each of `records` that has not been counted is a document. */
static void count_documents(DocumentCounter *self, const RecordList *records,
                            void (*count)(DocumentCounter *, const Record *)) {
    const Store *store = self->q->store;
    EACH (record, *records) {
        if (self->report->refused || note_counted(self, *record))
            continue;
        self->items = 0;
        count(self, *record);
        if (self->items > MAX_DOCUMENT_ITEMS)
            report_refuse(self->report, record_place(store, *record),
                          "the document for #%" PRIu64
                          " is past the limit of %d values, once shared items are expanded",
                          (*record)->id, MAX_DOCUMENT_ITEMS);
        else if (self->total > self->limit)
            report_refuse(
                self->report, NOWHERE,
                "the documents are past the limit, once what they share is repeated in each: over %d "
                "entries and over %d for each record of product data%s",
                MAX_FREE_REPEATS, MAX_REPEAT_RATIO,
                self->without_assignments ? "" : "; --bom and --tree repeat less");
    }
}

static DocumentCounter new_counter(Query *q, bool for_view, Report *report) {
    size_t records = q->store->records.count;
    return (DocumentCounter){.q = q,
                             .report = report,
                             .without_assignments = for_view,
                             .limit = MAX(MAX_FREE_REPEATS, MAX_REPEAT_RATIO * records),
                             .counted = bits_new(records)};
}

typedef struct {
    const DocumentCounter *whole;
    Report trial_report;
    DocumentCounter parts[MAX_SLICES];
} SharedCount;

static void count_part(void *context, size_t from, size_t to, size_t part) {
    SharedCount *shared = context;
    assert(part < COUNT(shared->parts));
    Query helper, *q = part ? &helper : shared->whole->q;
    if (part)
        query_init(&helper, shared->whole->q->model);
    DocumentCounter own = new_counter(q, shared->whole->without_assignments, &shared->trial_report);
    count_documents(&own, &(RecordList){.at = q->model->definitions.at + from, .count = to - from},
                    count_definition);
    shared->parts[part] = own;
    if (part)
        query_free(&helper);
}

/* Counts the definitions on several threads. Which limit is met first would then be left to chance, so the
 * counts are kept only if all are within the limits. Otherwise the caller counts again, in order. */
static void count_definitions_together(DocumentCounter *self) {
    SharedCount shared = {.whole = self};
    report_init(&shared.trial_report, false);
    size_t parts = pool_split(count_part, &shared, self->q->model->definitions.count, true), total = 0;
    for (size_t part = 0; part < parts; part++)
        total += shared.parts[part].total;
    bool within = !shared.trial_report.refused && total <= self->limit;
    for (size_t part = 0; part < parts; part++) {
        if (within)
            bits_join(self->counted, shared.parts[part].counted, self->q->store->records.count);
        free(shared.parts[part].counted);
    }
    self->total += within ? total : 0;
    report_free(&shared.trial_report);
}

bool check_document_sizes(Query *q, bool for_view) {
    DocumentCounter counter = new_counter(q, for_view, q->store->report);
    if (store_is_large(q->store) && q->model->definitions.count > 1)
        count_definitions_together(&counter);
    count_documents(&counter, &q->model->definitions, count_definition);
    count_documents(&counter, &q->model->files, count_file);
    count_documents(&counter, &q->model->properties, count_lone_property);
    count_documents(&counter, &q->model->designations, count_lone_designation);
    free(counter.counted);
    return !q->store->report->refused;
}
