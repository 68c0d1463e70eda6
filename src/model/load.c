/* Builds the model in order: scans the input, fetches the skipped records that turn out to be needed, links
 * them, and then works out the lists and graphs that all queries share. */
#include "model/load.h"

#include "model/checks.h"
#include "model/graph.h"
#include "model/pmi/owners.h"
#include "model/pmi/patterns.h"
#include "model/properties/compounds.h"
#include "model/shapes.h"
#include "platform/pool.h"
#include "platform/system.h"
#include "resolve/decode.h"
#include "resolve/fetch.h"
#include "resolve/load.h"

/* Whether the items of the representation that `link` names must be fetched. A property's items are shown,
 * and the items of a usage's shape place the usage. The items of any other shape are geometry, and are not
 * needed. */
static bool needs_items(const Model *model, const Record *link) {
    const Store *store = &model->store;
    const Record *property = model_peek(model, record_field(store, link, A_REPRESENTS));
    if (model_is_property(model, property) || model_is_property(model, link))
        return true;
    const Record *owner = model_peek(model, record_field(store, property, A_PROPERTY_OF));
    if (record_is(store, property, C_ASPECT) || record_is(store, owner, C_ASPECT))
        return pmi_may_be_in(store); /* the older schemas name the faces of a feature this way */
    return model_is_component(model, owner) || record_is(store, owner, C_HIGHER_USAGE);
}

/* Adds the ids of the needed items to `wanted`. Returns whether some representation has itself yet to be
 * fetched, so that its items are not known. */
static bool want_items(const Model *model, Ids *wanted) {
    const Store *store = &model->store;
    uint8_t *done = bits_new(store->records.count);
    bool waiting = false;
    EACH (link, store->records) {
        if (!record_is(store, link, C_PROPERTY_LINK) || !needs_items(model, link))
            continue;
        const Record *representation = model_peek(model, record_field(store, link, A_REPRESENTATION));
        waiting |= !representation;
        if (representation && !bits_set(done, record_index(store, representation)))
            store_want(store, record_field(store, representation, A_ITEMS), wanted);
    }
    free(done);
    return waiting;
}

static void list_properties(Model *model) {
    EACH (record, model->store.records)
        if (model_is_property(model, record))
            PUSH(model->properties, record);
}

static void list_records(Model *model) {
    const struct {
        Class class;
        RecordList *list;
    } lists[] = {{C_DEFINITION, &model->definitions},
                 {C_ELSEWHERE, &model->elsewhere},
                 {C_COMPOUND, &model->compounds.records},
                 {C_PRODUCT, &model->products},
                 {C_FILE, &model->files},
                 {C_DESIGNATION, &model->designations}};
    const Types *types = &model->store.types;
    _Static_assert(COUNT(lists) <= 8, "each list needs a bit of one byte");
    uint8_t *in_lists = allocate_zeroed(types->all.count, 1); /* for each type, a bit for each list */
    for (size_t type = 0; type < types->all.count; type++)
        for (size_t i = 0; i < COUNT(lists); i++)
            in_lists[type] |= (uint8_t)(classes_have(&types->all.at[type].classes, lists[i].class) << i);
    EACH (record, model->store.records)
        for (unsigned rest = in_lists[record->type]; rest; rest &= rest - 1)
            PUSH(*lists[__builtin_ctz(rest)].list, record);
    free(in_lists);
}

static void list_owners(Model *model) {
    list_records(model);
    shapes_find_owners(model);
}

/* Neither needs the other, so they can run side by side. */
static void (*const listers[])(Model *) = {list_owners, list_properties};

static void run_listers(void *model, size_t from, size_t to, size_t part) {
    (void)part;
    for (size_t i = from; i < to; i++)
        listers[i](model);
}

bool model_load(Model *model, Source *source, ModelOptions options) {
    *model = (Model){.options = options};
    Store *store = &model->store;
    if (!store_load(store, source, options.tuning))
        return false;
    Ids wanted = {0};
    bool waiting = want_items(model, &wanted);
    for (size_t i = 0; options.with_shape_items && i < store->records.count; i++)
        if (record_is(store, &store->records.at[i], C_SHAPE_REPRESENTATION))
            store_want(store, record_field(store, &store->records.at[i], A_ITEMS), &wanted);
    store_want_followed(store, &store->records, &wanted);
    store_fetch(store, &wanted);
    if (waiting) {
        want_items(model, &wanted);
        store_fetch(store, &wanted);
    }
    if (store->report->refused)
        return false;
    store_decode(store, options.encoding, options.with_bodies);
    store_compact(store);
    store_link(store);
    model->arm = store->schema.dialect == DIALECT_AP239;
    pool_split(run_listers, model, COUNT(listers), store_is_large(store));
    compounds_measure(model);
    graph_build(model);
    pmi_find_owners(model);
    if (options.with_pmi && model->pmi.count)
        patterns_count(model);
    check_model(model);
    if (!options.with_bodies)
        store_drop_extents(store);
    if (store->records.count > MANY_RECORDS)
        system_trim_heap();
    return !store->report->refused;
}

void model_free(Model *model) {
    store_free(&model->store);
    compounds_free(&model->compounds);
    free(model->definitions.at);
    free(model->elsewhere.at);
    free(model->pmi.at);
    free(model->patterns.records.at);
    free(model->patterns.counts.at);
    free(model->shape_owners.at);
    free(model->designations.at);
    graph_free(&model->structure);
    free(model->products.at);
    free(model->files.at);
    free(model->properties.at);
}
