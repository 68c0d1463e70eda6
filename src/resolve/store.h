/* The product data of one input: its records by id, and who points at whom.
 *
 * Call store_load(), then store_fetch() for whatever else is wanted, then
 * store_link(). Record pointers hold from then on, compare in `ref` order, and threads may share them. */
#pragma once

#include "resolve/batch.h"
#include "scan/header.h"

/* How to read, with no effect on the result; tests vary it to prove that. Zeroed, it is the default. */
typedef struct {
    size_t read_size;
    Framer *framer;
    bool always_share; /* use the second thread however little work there is */
} Tuning;

typedef struct {
    Source *source;
    Report *report;
    Tuning tuning;
    Header header;
    Manner manner;
    Extents extents;

    Records records; /* by id */
    Types types;
    VECTOR(char *) blocks;
    uint32_t *directory; /* for each run of ids and one more, its first record */
    uint64_t lowest_id, runs;
    unsigned directory_shift;

    _Atomic uint32_t *first_link; /* for each group of targets, and one more */
    uint64_t *links;
} Store;

/* The first pass. Call store_free() whatever the result. */
bool store_load(Store *store, Source *source, Decoder *decoder, Tuning tuning);
void store_free(Store *store);
/* Takes over the types and fields of the batch's records, which can then be read through the store. */
void store_adopt(Store *store, Batch *batch);
/* Lets the sorted `records` be found. Of records with one id, the first in the input stays. */
void store_index(Store *store);

/* Adds to `wanted` those of the field's references that are not in the store. */
void store_want(const Store *store, Field field, Ids *wanted);
/* The same for all the attributes marked `follow` of `records`. */
void store_want_followed(const Store *store, const Records *records, Ids *wanted);
/* Reads what is wanted, and in turn what that needs followed. Frees `wanted`. */
void store_fetch(Store *store, Ids *wanted);
void store_link(Store *store);

enum { SHARED_RECORDS = 10000 };

/* Whether a pass over all the records is worth a second thread. */
static inline bool store_is_large(const Store *store) {
    return store->records.count > SHARED_RECORDS || store->tuning.always_share;
}

static HOT const Record *store_find(const Store *store, uint64_t id) {
    uint64_t run = (id - store->lowest_id) >> store->directory_shift;
    if (run >= store->runs)
        return NULL;
    const Record *low = store->records.at + store->directory[run];
    size_t span = store->directory[run + 1] - store->directory[run];
    for (; span > 1; span -= span / 2)
        low += low[span / 2].id <= id ? span / 2 : 0;
    return span && low->id == id ? low : NULL;
}

static inline size_t record_index(const Store *store, const Record *record) {
    return (size_t)(record - store->records.at);
}

static inline const Type *record_type(const Store *store, const Record *record) {
    return &store->types.all.at[record->type];
}

/* The functions from here on take a null record for one that is nothing and has nothing. */
static inline bool record_is(const Store *store, const Record *record, Class class) {
    return record && classes_have(&record_type(store, record)->classes, class);
}

static inline const char *record_packed(const Store *store, const Record *record) {
    return store->blocks.at[record->block] + record->start;
}

static inline Place record_place(const Store *store, const Record *record) {
    return (Place){.has_offset = true,
                   .has_ref = true,
                   .offset = unpack(record_packed(store, record), OFFSET_BYTES),
                   .ref = record->id};
}

/* Goes through the fields; field_attribute() tells which each one is. */
#define EACH_FIELD(field, store, record)                                                                     \
    for (Field field = {record_packed(store, record) + OFFSET_BYTES + 1, record}; field.at[-1] != A_NONE;    \
         field.at = field_end(field) + 1)

static inline Attribute field_attribute(Field field) {
    return (Attribute)(unsigned char)field.at[-1];
}

static inline Field record_field(const Store *store, const Record *record, Attribute attribute) {
    static const char none[8];
    static const Record nobody;
    if (record)
        EACH_FIELD(field, store, record)
    if (field_attribute(field) == attribute)
        return field;
    return (Field){none, &nobody};
}

typedef struct {
    const uint64_t *at, *end;
    const Record *records;
} Links;

Links store_search_links(const Store *store, const Record *target, Attribute attribute);

/* The records that refer to `target` through a `link` or `owner` attribute, in order, once each. */
static inline Links store_links(const Store *store, const Record *target, Attribute attribute) {
    return target && type_may_have(&store->types.any, attribute)
               ? store_search_links(store, target, attribute)
               : (Links){0};
}

bool store_has_link(const Store *store, const Record *target, Attribute attribute, const Record *source);

static inline const Record *links_next(Links *links) {
    if (links->at == links->end)
        return NULL;
    uint64_t link = *links->at++;
    while (links->at < links->end && *links->at == link)
        links->at++;
    return &links->records[(uint32_t)link];
}

#define EACH_LINK(source, store, target, attribute)                                                          \
    for (Links links_##source = store_links(store, target, attribute); links_##source.records;               \
         links_##source.records = NULL)                                                                      \
        for (const Record *source; (source = links_next(&links_##source));)

const Record *store_follow_carefully(const Store *store, Field field, Attribute attribute, Class class);

/* Where a field of `attribute` leads. Null if it is empty; null and a diagnostic if it leads nowhere,
 * to another file, or to something that is not of `class`. */
static inline const Record *store_follow(const Store *store, Field field, Attribute attribute, Class class) {
    if (field_kind(field) == F_NONE)
        return NULL;
    const Record *target = field_kind(field) == F_REF ? store_find(store, field_id(field)) : NULL;
    if (target && record_is(store, target, class) && !record_type(store, target)->external)
        return target;
    return store_follow_carefully(store, field, attribute, class);
}

/* Reports that `field` is not what `expected` says, unless it is empty or was reported before. */
void store_reject(const Store *store, Field field, Attribute attribute, const char *expected);

/* The store and the --strict audit word these alike, so that one fault is reported once. */
void report_dangling(Report *report, Place place, Text type, uint64_t target);
void report_duplicate(Report *report, Place place);
