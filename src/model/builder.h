/* What every builder of a part of a document works with: one thread's view of the model.
 *
 * All functions take a null record for one that is nothing and has nothing, so a fault is reported
 * where it is met and costs only the values that lie behind it. */
#pragma once

#include "base/json.h"
#include "model/model.h"
#include "resolve/string_cache.h"

#include <inttypes.h>

typedef struct {
    const Model *model;
    const Store *store;
    StringCache strings;
    Arena arena;              /* of the document being built: its JSON, texts and lists */
    uint8_t *marks;           /* a bit for each record; whoever sets one clears it */
    bool without_assignments; /* the views need none */

    /* Values that many documents share are built once, in arenas that outlast a document. */
    Arena lasting;
    json_t **type_names, *empty_summary, *empty_object, *empty_list;
    Arena context_arena;
    const Record *view_context;
    json_t *view_context_json;
} Builder;

void builder_init(Builder *b, const Model *model);
void builder_free(Builder *b);
/* Frees the last document, and makes this thread's JSON values part of the next. */
void builder_begin(Builder *b);

static inline bool is(const Builder *b, const Record *record, Class class) {
    return record_is(b->store, record, class);
}

static inline Field field_at(const Builder *b, const Record *record, Attribute attribute) {
    return record_field(b->store, record, attribute);
}

static inline bool has(const Builder *b, const Record *record, Attribute attribute) {
    return field_kind(field_at(b, record, attribute)) != F_NONE;
}

static inline const Record *follow_field(const Builder *b, Field field, Attribute attribute) {
    return store_follow(b->store, field, attribute, attribute_table[attribute].target);
}

static inline const Record *follow(const Builder *b, const Record *record, Attribute attribute) {
    return follow_field(b, field_at(b, record, attribute), attribute);
}

/* For an attribute that may lead to any of several classes. */
const Record *follow_any(const Builder *b, const Record *record, Attribute attribute, const char *expected,
                         const Class *classes, size_t count);
#define FOLLOW_TO(b, record, attribute, expected, ...)                                                       \
    follow_any(b, record, attribute, expected, (const Class[]){__VA_ARGS__},                                 \
               COUNT(((const Class[]){__VA_ARGS__})))

/* Warns if `record` leaves empty an attribute that much depends on. */
void require(const Builder *b, const Record *record, Attribute attribute);

static inline const Record *first_link(const Builder *b, const Record *target, Attribute attribute) {
    Links links = store_links(b->store, target, attribute);
    return links_next(&links);
}

/* Missing for '/IGNORE' and '/NULL'. */
Text unless_ignored(Text text);
/* A string or an enumeration, unless it is ignored. */
Text text_in(Builder *b, Field field, Attribute attribute);
Text text_at(Builder *b, const Record *record, Attribute attribute);
/* NaN if missing. */
double number_in(const Builder *b, Field field, Attribute attribute);
double number_at(const Builder *b, const Record *record, Attribute attribute);
/* Up to three coordinates, the rest set to 0. Returns how many there are; a lost one is NaN. */
size_t coordinates_of(const Builder *b, const Record *record, double coordinates[3]);

#define COMPLAIN(b, code, record, format, ...)                                                               \
    report_add((b)->store->report, code, record_place((b)->store, record), "#%" PRIu64 " " format,           \
               (record)->id, __VA_ARGS__)

/* An object that starts with the record's `ref`, or with that and its `type`. */
json_t *new_object(const Record *record);
json_t *new_typed_object(Builder *b, const Record *record);
