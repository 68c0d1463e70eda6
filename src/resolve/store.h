/* The product data of one input: its records by id, and who points at whom.
 *
 * Call store_load(), then store_want() and store_fetch() for whatever else is needed, then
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
    Reader *reader; /* of the first pass; later ones take their settings from it */
    Extents extents;

    Records records; /* by id */
    Types types;
    VECTOR(char *) blocks;
    Indexes directory; /* for each run of ids, its first record */
    unsigned directory_shift;

    Ids wanted;
    Ids absent;           /* wanted before, in vain */
    uint32_t *first_link; /* per record, and one more */
    uint64_t *links;      /* attribute << 32 | record, in that order for each target */
} Store;

/* The first pass. Call store_free() whatever the result. */
bool store_load(Store *store, Source *source, Decoder *decoder, Tuning tuning);
void store_free(Store *store);
/* Empties `batch` into the store. Of records with one id, the first in the input stays. */
void store_merge(Store *store, Batch *batch);

/* Notes those of the field's references that are not in the store. */
void store_want(Store *store, Field field);
/* The same for all its attributes that are marked `follow`; store_load() does it for what it keeps. */
void store_want_followed(Store *store, const Record *record);
/* Reads what is wanted, and what that refers to through attributes marked `follow`. */
void store_fetch(Store *store);
void store_link(Store *store);

static inline const Record *store_find(const Store *store, uint64_t id) {
    if (!store->records.count)
        return NULL;
    uint64_t run = (id - store->records.at[0].id) >> store->directory_shift;
    if (run >= store->directory.count - 1)
        return NULL;
    const Record *low = store->records.at + store->directory.at[run];
    size_t span = store->directory.at[run + 1] - store->directory.at[run];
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
    if (record)
        EACH_FIELD(field, store, record)
    if (field_attribute(field) == attribute)
        return field;
    return (Field){none, record};
}

typedef struct {
    const uint64_t *at, *end;
    const Record *records;
} Links;

/* The records that refer to `target` through a `link` or `owner` attribute, in order, once each. */
Links store_links(const Store *store, const Record *target, Attribute attribute);
bool store_has_link(const Store *store, const Record *target, Attribute attribute, const Record *source);

static inline const Record *links_next(Links *links) {
    return links->at < links->end ? &links->records[(uint32_t)*links->at++] : NULL;
}

#define EACH_LINK(source, store, target, attribute)                                                          \
    for (Links links_##source = store_links(store, target, attribute); links_##source.records;               \
         links_##source.records = NULL)                                                                      \
        for (const Record *source; (source = links_next(&links_##source));)

/* Where a field of `attribute` leads. Null if it is empty; null and a diagnostic if it leads nowhere,
 * to another file, or to something that is not of `class`. */
const Record *store_follow(const Store *store, Field field, Attribute attribute, Class class);
/* Reports that `field` is not what `expected` says, unless it is empty or was reported before. */
void store_reject(const Store *store, Field field, Attribute attribute, const char *expected);

/* The store and the --strict audit word these alike, so that one fault is reported once. */
void report_dangling(Report *report, Place place, Text type, uint64_t target);
void report_duplicate(Report *report, Place place);
