/* One thread's way of asking the model, and the plainest questions.
 *
 * Every function of the model accepts a null record, which is of no class and has no attributes. So a fault
 * is reported where it is met, and costs only the values that lie behind it. NaN is a missing number. */
#pragma once

#include "base/habits.h"
#include "base/table.h"
#include "model/model.h"
#include "resolve/string_cache.h"

#include <inttypes.h>
#include <math.h>

typedef struct {
    const Model *model;
    const Store *store;
    StringCache strings;
    uint8_t *marks; /* a bit for each record; whoever sets one clears it */
    uint8_t *read;  /* null, or a bit for each record, set once any of its attributes is asked for */
    uint8_t *shown; /* a bit for each property, file and material designation that has been read as such */

    Arena *arena;  /* where answers are put; it points to one of these three: */
    Arena usual;   /* whoever goes through a long list releases it after each member */
    Arena lasting; /* for what the members of a list share */
    Arena scratch; /* for what is read only to be summed up */

    /* Worked out when first needed. */
    Arena memory;
    struct UnitCache *units;
    Text *display_names;   /* by the place of the definition */
    Table known_materials; /* maps a raw material to one more than its index in `densities` */
    VECTOR(double) densities;
    /* Maps a group to one more than the index of the record that lists its requirements, or to SIZE_MAX. */
    Table requirement_links;
} Query;

void query_init(Query *q, const Model *model);
void query_free(Query *q);
/* Frees all earlier answers. */
void query_reset(Query *q);

/* A query for another thread, which takes over some of the work of `q`. */
void query_init_helper(Query *helper, const Query *q);
/* Adds to `q` the records that its helper has read and shown. */
void query_join(Query *q, const Query *helper);

/* What no query has shown in the end is listed as unattached. */
static inline void mark_shown(Query *q, const Record *record) {
    bits_set(q->shown, record_index(q->store, record));
}

static inline bool is_shown(const Query *q, const Record *record) {
    return bits_have(q->shown, record_index(q->store, record));
}

static inline bool is(const Query *q, const Record *record, Class class) {
    return record_is(q->store, record, class);
}

static inline Field field_at(const Query *q, const Record *record, Attribute attribute) {
    if (record && q->read)
        bits_set(q->read, record_index(q->store, record));
    return record_field(q->store, record, attribute);
}

/* This alone does not count as reading the record. */
static inline bool has(const Query *q, const Record *record, Attribute attribute) {
    return field_kind(record_field(q->store, record, attribute)) != F_NONE;
}

/* Where a reference leads. Null, with a report, if that record is absent or not of the attribute's class. */
static inline const Record *follow_field(const Query *q, Field field, Attribute attribute) {
    return store_follow(q->store, field, attribute, attribute_table[attribute].target);
}

static inline const Record *follow(const Query *q, const Record *record, Attribute attribute) {
    return follow_field(q, field_at(q, record, attribute), attribute);
}

/* As follow(), but it checks no class and reports no fault. */
static inline const Record *peek(const Query *q, const Record *record, Attribute attribute) {
    return model_peek(q->model, field_at(q, record, attribute));
}

/* For an attribute that may lead to any of several classes. */
const Record *follow_any(const Query *q, const Record *record, Attribute attribute, const char *expected,
                         const Class *classes, size_t count);
#define FOLLOW_TO(q, record, attribute, expected, ...)                                                       \
    follow_any(q, record, attribute, expected, (const Class[]){__VA_ARGS__},                                 \
               COUNT(((const Class[]){__VA_ARGS__})))

/* Warns if `record` leaves empty an attribute that much depends on. */
void require(const Query *q, const Record *record, Attribute attribute);

/* The first record whose `attribute` refers to `target`, or null. */
static inline const Record *first_link(const Query *q, const Record *target, Attribute attribute) {
    Links links = store_links(q->store, target, attribute);
    return links_next(&links);
}

/* A string or an enumeration, unless it is ignored. */
Text text_in(Query *q, Field field, Attribute attribute);
Text text_at(Query *q, const Record *record, Attribute attribute);
/* NaN if missing. */
double number_in(const Query *q, Field field, Attribute attribute);
double number_at(const Query *q, const Record *record, Attribute attribute);
/* Up to three coordinates, the rest set to 0. Returns how many there are; a lost one is NaN. */
size_t coordinates_of(const Query *q, const Record *record, double coordinates[3]);

#define COMPLAIN(q, code, record, format, ...)                                                               \
    report_add((q)->store->report, code, record_place((q)->store, record), "#%" PRIu64 " " format,           \
               (record)->id, __VA_ARGS__)
