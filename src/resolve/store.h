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
    bool always_share; /* use the other threads however little work there is */
} Tuning;

typedef struct {
    Source *source;
    Report *report;
    Tuning tuning;
    Header header;
    Schema schema;
    Extents extents;
    Census skipped; /* what the first pass did not keep, shape and presentation aside */
    Evidence evidence, body_names;
    Encoding encoding; /* set by store_decode() */

    Records records; /* by id */
    Types types;
    /* Packed fields: each block is in `common_block` if there was room, else in `owned`. */
    VECTOR(char *) blocks;
    VECTOR(char *) owned;
    Bytes common_block;  /* never grows */
    uint32_t *directory; /* the index of the first record of each run of ids, and an end mark */
    uint64_t lowest_id, runs;
    unsigned directory_shift;

    _Atomic uint32_t *first_link; /* the index of the first link of each group of targets, and an end mark */
    struct Link *links;
    atomic_bool *linked; /* for each type and attribute, whether the attribute ever links to that type */
} Store;

void store_free(Store *store);
/* Takes the types and fields of the batch's records, which can then be read through the store. */
void store_adopt(Store *store, Batch *batch);
/* Builds the directory for store_find(). `records` must be sorted. If several records have the same id, the
 * first in the input stays. */
void store_index(Store *store);

/* After this nothing more can be fetched or catalogued. */
void store_drop_extents(Store *store);
/* Gives back the memory that reading and fetching took. The records may move. */
void store_compact(Store *store);

enum { SHARED_RECORDS = 10000, MANY_RECORDS = 200000 };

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

static inline bool store_has_any(const Store *store, Class class) {
    return classes_have(&store->types.classes, class);
}

/* record_is() and record_field() accept a null record, which has no class and no fields. */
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
    for (Field field = {record_packed(store, record) + OFFSET_BYTES, record}; field_advance(&field);         \
         field.at = field_end(field))

static inline Field record_field(const Store *store, const Record *record, Attribute attribute) {
    static const char none[8];
    static const Record nobody;
    if (record)
        EACH_FIELD (field, store, record)
            if (field_attribute(field) == attribute)
                return field;
    return (Field){.at = none, .record = &nobody};
}

const Record *store_follow_carefully(const Store *store, Field field, Attribute attribute, Class class);

/* Returns the record that a field refers to, or null if the field is empty. Returns null and reports a fault
 * if the reference leads nowhere, to another file, or to a record that is not of `class`. */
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
