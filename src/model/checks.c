/* Looks at each record that is found only through the record it belongs to, and reports those whose reference
 * is missing or leads to the wrong class. It also explains why a file has no definitions. */
#include "model/checks.h"

#include "platform/pool.h"

#include <inttypes.h>

/* The `owner` attributes (see grammar/vocabulary.txt) that allow several classes of target, which the
 * vocabulary cannot express. */
static const struct {
    Class source;
    Attribute attribute;
    Class allowed[4];
    size_t count;
    const char *expected;
} owners[] = {
    {.source = C_RELATIONSHIP,
     .attribute = A_RELATING,
     .allowed = {C_DEFINITION, C_VERSION, C_PRODUCT, C_ELSEWHERE},
     .count = 4,
     .expected = "a definition, version or product"},
    {.source = C_PROPERTY_LINK,
     .attribute = A_REPRESENTS,
     .allowed = {C_PROPERTY, C_GENERAL_PROPERTY, C_ASPECT, C_DIMENSION},
     .count = 4,
     .expected = "a property"},
    {.source = C_ASPECT,
     .attribute = A_PART_OF,
     .allowed = {C_SHAPE},
     .count = 1,
     .expected = "a product_definition_shape"},
};

/* What no schema lets a property describe, unless it is a characterized_object too. */
static const Class undescribable[] = {
    C_ITEM, C_UNIT, C_ITEM_CONTEXT, C_VIEW_CONTEXT, C_PRODUCT_CONTEXT, C_APPLICATION, C_PROPERTY_LINK};

static bool is_any_of(const Store *store, const Record *record, const Class *classes, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (record_is(store, record, classes[i]))
            return true;
    return false;
}

/* An entity that the vocabulary says nothing of may well be allowed by some schema. */
static bool is_classified(const Type *type) {
    return memcmp(&type->classes, &(Classes){0}, sizeof type->classes) != 0;
}

/* In AP210 some definitions are shapes too. Its first edition, which the entity table does not have, has more
 * of those, so any definition is let through. */
static bool is_its_own_shape(const Store *store, const Record *record) {
    return store->schema.dialect == DIALECT_AP210E2 && record_is(store, record, C_DEFINITION);
}

static void check_owner(const Model *model, const Record *record) {
    const Store *store = &model->store;
    for (size_t i = 0; i < COUNT(owners); i++) {
        if (!record_is(store, record, owners[i].source))
            continue;
        Field field = record_field(store, record, owners[i].attribute);
        const Record *target = model_peek(model, field);
        if (target && !is_its_own_shape(store, target) && is_classified(record_type(store, target)) &&
            !is_any_of(store, target, owners[i].allowed, owners[i].count))
            store_reject(store, field, owners[i].attribute, owners[i].expected);
        else if (target && !record_type(store, target)->known && !record_type(store, target)->external)
            report_add(store->report, D_UNKNOWN_ENTITY, record_place(store, target),
                       "#%" PRIu64 " is a %.*s, which no known schema has; what belongs to it is not shown",
                       target->id, SHOW(record_type(store, target)->name));
    }
}

static void check_subject(const Model *model, const Record *property) {
    const Store *store = &model->store;
    Field field = record_field(store, property, A_PROPERTY_OF);
    const Record *subject = model_peek(model, field);
    if (is_any_of(store, subject, undescribable, COUNT(undescribable)) &&
        !record_is(store, subject, C_CHARACTERIZED) && !record_is(store, subject, C_PROPERTY) &&
        !record_is(store, subject, C_ASPECT))
        store_reject(store, field, A_PROPERTY_OF, "something that can have properties");
}

/* In AP210 a relationship that is itself a property may derive its two ends, and so need not state them. */
static void check_property_relation(const Model *model, const Record *record) {
    const Store *store = &model->store;
    if (record_is(store, record, C_PROPERTY_RELATION) && !record_is(store, record, C_PROPERTY) &&
        (field_kind(record_field(store, record, A_RELATING_PROPERTY)) == F_NONE ||
         field_kind(record_field(store, record, A_RELATED_PROPERTY)) == F_NONE))
        report_add(store->report, D_MISSING_VALUE, record_place(store, record),
                   "relationship #%" PRIu64 " does not name both of its properties", record->id);
}

static bool report_is_intact(const Report *report) {
    return !report->counts[D_SYNTAX] && !report->counts[D_TRUNCATED] && !report->counts[D_DOUBTFUL_COMMENT];
}

static void explain_no_definitions(const Model *model) {
    const Store *store = &model->store;
    const char *why = "the file holds only geometry or other data, with no product in it";
    if (!store->extents.count)
        why = "the file has no readable records";
    else if (!report_is_intact(store->report) && (store->schema.known || store->schema.fragment))
        why = "there is none among the records that could be read";
    else if (store->schema.fragment)
        why = "no record is a product; those of AP239 (PLCS) are known only under a header that names it";
    else if (!store->schema.known)
        why = "the file's schema is not one for product data (IFC, say); --entities shows its records";
    if (model->products.count)
        why = "the file's products have none; they are listed under 'unattached'";
    report_add(store->report, D_NO_PRODUCTS, NOWHERE, "no product definitions: %s", why);
}

static void check_records(void *context, size_t from, size_t to, size_t part) {
    (void)part;
    const Model *model = context;
    const Store *store = &model->store;
    for (const Record *record = store->records.at + from; from < to; from++, record++) {
        if (!(record_type(store, record)->uses & USE_LINK))
            continue;
        check_owner(model, record);
        if (record_is(store, record, C_PROPERTY) && !model->arm)
            check_subject(model, record);
        if (model_is_component(model, record) &&
            field_kind(record_field(store, record, A_RELATING)) == F_NONE)
            report_add(store->report, D_MISSING_VALUE, record_place(store, record),
                       "usage #%" PRIu64 " names no assembly", record->id);
        check_property_relation(model, record);
    }
}

void check_model(const Model *model) {
    if (model->store.records.count)
        pool_split(check_records, (void *)model, model->store.records.count, store_is_large(&model->store));
    EACH (record, model->elsewhere)
        report_add(model->store.report, D_EXTERNAL_REFERENCE, record_place(&model->store, *record),
                   "#%" PRIu64 " only names a product that is defined elsewhere", (*record)->id);
    if (!model->definitions.count)
        explain_no_definitions(model);
}

void check_aspect_cycles(const Model *model, const RecordList *unattached) {
    const Store *store = &model->store;
    uint32_t *walks = allocate_zeroed(unattached->count ? store->records.count : 0, sizeof *walks), walk = 0;
    EACH (property, *unattached) {
        const Record *record = *property;
        for (walk++; record && !walks[record_index(store, record)]; record = model_whole_of(model, record))
            walks[record_index(store, record)] = walk;
        /* In AP210 a record that is both a usage and a property describes itself. */
        if (record && walks[record_index(store, record)] == walk &&
            (model_whole_of(model, record) != record || !record_is(store, record, C_RELATIONSHIP)))
            report_add(store->report, D_CYCLE, record_place(store, record),
                       "#%" PRIu64 " is part of itself, so its properties belong to no definition",
                       record->id);
    }
    free(walks);
}
