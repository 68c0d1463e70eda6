#include "model/sizes.h"

#include "base/bounds.h"
#include "model/pmi/datums.h"
#include "model/pmi/owners.h"
#include "model/properties/compounds.h"
#include "model/properties/properties.h"
#include "model/work.h"
#include "platform/pool.h"

typedef struct {
    Query *q;
    Report *report;
    bool without_assignments;
    size_t items; /* in the document under way */
    size_t total, limit;
    uint8_t *counted; /* a bit for each property and file */
} Tally;

static bool is_over(const Tally *tally) {
    return tally->total > tally->limit || tally->items > MAX_DOCUMENT_ITEMS;
}

static void count_links(Tally *tally, const Record *record, Attribute attribute) {
    tally->total += links_count(store_links(tally->q->store, record, attribute));
}

/* Returns whether it had been counted before. */
__attribute__((nonnull)) static bool note_counted(Tally *tally, const Record *record) {
    return bits_set(tally->counted, record_index(tally->q->store, record));
}

static bool has_own_assignments(const Query *q, const Record *record) {
    return is(q, record, C_APPROVAL) || is(q, record, C_SECURITY) || is(q, record, C_EFFECTIVITY) ||
           is(q, record, C_CONTRACT) || is(q, record, C_CERTIFICATION) || is(q, record, C_PROJECT);
}

static void count_assignments(Tally *tally, const Record *record, int depth);

/* Of an action or a request, but for the action's directive. */
static void count_work(Tally *tally, const Record *work) {
    count_links(tally, work, A_SOLVES);
    count_links(tally, work, A_STATUS_OF);
    count_links(tally, work, A_REQUESTS);
    count_assignments(tally, work, 1);
}

static void count_directive(Tally *tally, const Record *directive) {
    count_assignments(tally, directive, 1);
    EACH_MEMBER (member, field_at(tally->q, is_over(tally) ? NULL : directive, A_REQUESTS)) {
        tally->total++;
        count_work(tally, model_peek(tally->q->model, member));
    }
}

/* Lists of assignments nest at most three deep, as in a contract's approval's signers. */
static void count_assignments(Tally *tally, const Record *record, int depth) {
    if (tally->without_assignments)
        return;
    Links links = store_links(tally->q->store, record, A_ASSIGNED_TO);
    tally->total += links_count(links);
    if (depth == 2 || is_over(tally))
        return;
    EACH_OF_LINKS (assignment, links) {
        const Record *assigned = peek(tally->q, assignment, A_ASSIGNED);
        if (has_own_assignments(tally->q, assigned))
            count_assignments(tally, assigned, depth + 1);
        if (!depth && (is(tally->q, assigned, C_ACTION) || is(tally->q, assigned, C_REQUEST))) {
            count_work(tally, assigned);
            count_directive(tally, peek(tally->q, assigned, A_DIRECTIVE));
        }
        if (is(tally->q, assignment, C_REQUIREMENT_ASSIGNMENT) && !is_over(tally))
            EACH_MEMBER (member, grouped_requirements(tally->q, assignment))
                tally->total++;
    }
}

static HOT void count_relationships(Tally *tally, const Record *record, Attribute attribute) {
    EACH_LINK (relationship, tally->q->store, record, attribute) {
        if (is_over(tally))
            return;
        tally->total++;
        count_assignments(tally, relationship, 0);
    }
}

static const Record *general_property_of(const Query *q, const Record *property) {
    if (!is(q, property, C_PROPERTY))
        return peek(q, property, A_REPRESENTS);
    return peek(q, q->model->arm ? property : first_link(q, property, A_GENERAL_OF), A_GENERAL);
}

static void count_property(Tally *tally, const Record *property) {
    if (is_over(tally))
        return;
    note_counted(tally, property);
    size_t items = compounds_weigh(tally->q->model, property, tally->report);
    tally->items += items;
    tally->total += items;
    count_assignments(tally, property, 0);
    count_assignments(tally, general_property_of(tally->q, property), 0);
    EACH_LINK (link, tally->q->store, property, A_REPRESENTS)
        count_assignments(tally, peek(tally->q, link, A_REPRESENTATION), 0);
}

static void count_lone_property(Tally *tally, const Record *property) {
    count_property(tally, property);
    count_relationships(tally, property, A_RELATING_PROPERTY);
}

static void count_file(Tally *tally, const Record *file);

static void count_document(Tally *tally, const Record *document, bool with_properties) {
    if (is(tally->q, document, C_DOCUMENT_PORTION))
        document = peek(tally->q, document, A_WHOLE_DOCUMENT);
    else if (tally->q->store->schema.dialect == DIALECT_AP203)
        count_links(tally, document, A_WHOLE_DOCUMENT);
    count_relationships(tally, document, A_RELATING);
    if (with_properties && is(tally->q, document, C_FILE)) {
        note_counted(tally, document);
        count_file(tally, document);
    } else {
        count_assignments(tally, document, 0);
    }
}

static void count_references(Tally *tally, const Record *subject, bool with_properties) {
    EACH_LINK (reference, tally->q->store, is_over(tally) ? NULL : subject, A_ASSIGNED_TO)
        if (is(tally->q, reference, C_DOCUMENT_REFERENCE))
            count_document(tally, peek(tally->q, reference, A_ASSIGNED), with_properties);
}

static void count_designation(Tally *tally, const Record *designation) {
    if (tally->without_assignments || !first_link(tally->q, designation, A_ASSIGNED_TO))
        return;
    note_counted(tally, designation);
    count_assignments(tally, designation, 0);
    count_references(tally, designation, false);
}

/* It is shown once for each thing that it is for. */
static void count_lone_designation(Tally *tally, const Record *designation) {
    EACH_MEMBER (member, field_at(tally->q, designation, A_MATERIAL_OF))
        count_designation(tally, designation);
}

/* Of a definition, version, product, usage or file. A file has no documents of its own. */
static void count_own(Tally *tally, const Record *record, bool with_documents) {
    if (!record || is_over(tally))
        return;
    Arena mark = *tally->q->arena;
    Subjects subjects = subjects_of(tally->q, &record, 1);
    tally->total += subjects.count;
    EACH (subject, subjects) {
        if (model_is_property(tally->q->model, subject->record))
            count_property(tally, subject->record);
        else
            count_assignments(tally, subject->record, 0);
        count_relationships(tally, subject->record, A_RELATING_PROPERTY);
        EACH_LINK (designation, tally->q->store, subject->record, A_MATERIAL_OF)
            count_designation(tally, designation);
        if (with_documents && store_has_any(tally->q->store, C_DOCUMENT_REFERENCE))
            count_references(tally, subject->record, true);
    }
    arena_release(tally->q->arena, mark);
}

static void count_file(Tally *tally, const Record *file) {
    count_own(tally, file, false);
}

static void count_with_files(Tally *tally, const Record *record) {
    count_own(tally, record, true);
    EACH_MEMBER (member, field_at(tally->q, record, A_DOCUMENTATION))
        count_document(tally, model_peek(tally->q->model, member), true);
    EACH_LINK (relationship, tally->q->store, is_over(tally) ? NULL : record, A_RELATING) {
        tally->total++;
        if (is(tally->q, record, C_DEFINITION) && !is(tally->q, relationship, C_DEFINITION) &&
            (model_is_component(tally->q->model, relationship) || is(tally->q, relationship, C_HIGHER_USAGE)))
            count_with_files(tally, relationship);
        else
            count_assignments(tally, relationship, 0);
    }
}

static void count_features(Tally *tally, const Record *item) {
    Query *q = tally->q;
    Arena mark = *q->arena;
    RecordList sources = datum_sources(q, is(q, item, C_DATUM) ? item : NULL, C_ASPECT);
    tally->total += feature_under(q, item).visits + feature_of(q, peek(q, item, A_OTHER_ASPECT)).visits +
                    feature_of(q, peek(q, item, A_ALONG)).visits;
    EACH (source, sources)
        tally->total += is_over(tally) ? 0 : feature_of(q, *source).visits;
    arena_release(q->arena, mark);
}

/* Many items can apply to one feature of many faces. */
static void count_pmi(Tally *tally, const Record *definition) {
    RecordList lists[PMI_KINDS];
    Arena mark = *tally->q->arena;
    if (tally->q->model->pmi.count && pmi_records_of(tally->q, definition, lists))
        for (PmiKind kind = PMI_DIMENSION; kind <= PMI_NOTE; kind++)
            for (size_t i = 0; i < lists[kind].count && !is_over(tally); i++)
                count_features(tally, lists[kind].at[i]);
    arena_release(tally->q->arena, mark);
}

static void count_definition(Tally *tally, const Record *definition) {
    const Record *version = peek(tally->q, definition, A_VERSION),
                 *product = peek(tally->q, version, A_PRODUCT);
    count_with_files(tally, definition);
    count_with_files(tally, version);
    count_with_files(tally, product);
    count_links(tally, product, A_PRODUCTS);
    count_pmi(tally, definition);
}

/* Each of `records` that has not been counted is a document. */
static void count_documents(Tally *tally, const RecordList *records, void (*count)(Tally *, const Record *)) {
    const Store *store = tally->q->store;
    EACH (record, *records) {
        if (tally->report->refused || note_counted(tally, *record))
            continue;
        tally->items = 0;
        count(tally, *record);
        if (tally->items > MAX_DOCUMENT_ITEMS)
            report_refuse(tally->report, record_place(store, *record),
                          "the document for #%" PRIu64
                          " is past the limit of %d values, once shared items are expanded",
                          (*record)->id, MAX_DOCUMENT_ITEMS);
        else if (tally->total > tally->limit)
            report_refuse(
                tally->report, NOWHERE,
                "the documents are past the limit, once what they share is repeated in each: over %d "
                "entries and over %d for each record of product data%s",
                MAX_FREE_REPEATS, MAX_REPEAT_RATIO,
                tally->without_assignments ? "" : "; --bom and --tree repeat less");
    }
}

static Tally new_tally(Query *q, bool for_view, Report *report) {
    size_t records = q->store->records.count;
    return (Tally){.q = q,
                   .report = report,
                   .without_assignments = for_view,
                   .limit = MAX(MAX_FREE_REPEATS, MAX_REPEAT_RATIO * records),
                   .counted = bits_new(records)};
}

typedef struct {
    const Tally *whole;
    Report doubts;
    Tally parts[MAX_SLICES];
} SharedCount;

static void count_part(void *context, size_t from, size_t to, size_t part) {
    SharedCount *shared = context;
    Query helper, *q = part ? &helper : shared->whole->q;
    if (part)
        query_init(&helper, shared->whole->q->model);
    Tally own = new_tally(q, shared->whole->without_assignments, &shared->doubts);
    count_documents(&own, &(RecordList){q->model->definitions.at + from, to - from, 0}, count_definition);
    shared->parts[part] = own;
    if (part)
        query_free(&helper);
}

/* Counts the definitions on several threads. Which limit is met first would then be left to chance, so this
 * counts nothing unless they are all within the limits. */
static void count_definitions_together(Tally *tally) {
    SharedCount shared = {tally};
    report_init(&shared.doubts, false);
    size_t parts = pool_split(count_part, &shared, tally->q->model->definitions.count, true), total = 0;
    for (size_t part = 0; part < parts; part++)
        total += shared.parts[part].total;
    bool within = !shared.doubts.refused && total <= tally->limit;
    for (size_t part = 0; part < parts; part++) {
        for (size_t i = 0; within && i <= tally->q->store->records.count / 8; i++)
            tally->counted[i] |= shared.parts[part].counted[i];
        free(shared.parts[part].counted);
    }
    tally->total += within ? total : 0;
    report_free(&shared.doubts);
}

bool check_document_sizes(Query *q, bool for_view) {
    Tally tally = new_tally(q, for_view, q->store->report);
    if (store_is_large(q->store) && q->model->definitions.count > 1)
        count_definitions_together(&tally);
    count_documents(&tally, &q->model->definitions, count_definition);
    count_documents(&tally, &q->model->files, count_file);
    count_documents(&tally, &q->model->properties, count_lone_property);
    count_documents(&tally, &q->model->designations, count_lone_designation);
    free(tally.counted);
    return !q->store->report->refused;
}
