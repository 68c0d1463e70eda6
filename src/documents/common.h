/* What all parts of a document are made of.
 *
 * Values are made in the query's arena. A list of several members is deferred, so that one member of it is in
 * memory at a time. */
#pragma once

#include "model/query.h"
#include "json/deferred.h"

/* An object that starts with the record's `ref`, or with that and its `type`. */
json_t *new_object(const Record *record);
json_t *new_typed_object(const Query *q, const Record *record);
/* Adds `id`, `name` and `description`. */
void put_names(Query *q, json_t *object, const Record *record);
json_t *new_named_object(Query *q, const Record *record);
/* The value of `on`: the record that something is about. */
json_t *build_subject(Query *q, const Record *record);
json_t *build_refs(const RecordList *records);

/* `member` points into the vector that the list is of. */
typedef json_t *Build(Query *q, const void *member, void *context);
json_t *defer_list(Query *q, const void *members, size_t count, size_t size, Build *build, void *context);
#define LIST_OF(q, vector, build, context)                                                                   \
    defer_list(q, (vector).at, (vector).count, sizeof *(vector).at, build, context)

/* For the keys that are left out when their list is empty. */
static inline void put_if_any(json_t *object, const char *key, json_t *list) {
    if (list != empty_json(false))
        put(object, key, list);
}

static inline const Record *record_in(const void *member) {
    return *(const Record *const *)member;
}

/* A copy that lasts as long as the values do, for the context of a deferred list. */
#define KEEP(q, value) memcpy(arena_allocate((q)->arena, sizeof(value)), &(value), sizeof(value))
