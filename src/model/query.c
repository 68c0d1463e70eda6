/* Sets up a thread's Query, and reads fields as texts, numbers and references. A field of the wrong type is
 * reported, and reads as missing. */
#include "model/query.h"

#include <assert.h>

void query_init(Query *q, const Model *model) {
    *q = (Query){.model = model,
                 .store = &model->store,
                 .marks = bits_new(model->store.records.count),
                 .shown = bits_new(model->store.records.count),
                 .arena = &q->usual};
    string_cache_init(&q->strings, q->store);
}

void query_free(Query *q) {
    string_cache_free(&q->strings);
    arena_free(&q->usual);
    arena_free(&q->lasting);
    arena_free(&q->scratch);
    arena_free(&q->memory);
    free(q->units);
    free(q->marks);
    free(q->read);
    free(q->shown);
}

void query_init_helper(Query *helper, const Query *q) {
    query_init(helper, q->model);
    helper->read = q->read ? bits_new(q->store->records.count) : NULL;
}

void query_join(Query *q, const Query *helper) {
    assert(helper->model == q->model);
    bits_join(q->shown, helper->shown, q->store->records.count);
    if (q->read)
        bits_join(q->read, helper->read, q->store->records.count);
}

void query_reset(Query *q) {
    arena_reset(&q->usual);
    arena_reset(&q->lasting);
}

const Record *follow_any(const Query *q, const Record *record, Attribute attribute, const char *expected,
                         const Class *classes, size_t count) {
    Field field = field_at(q, record, attribute);
    const Record *target = store_follow(q->store, field, attribute, C_ANY);
    for (size_t i = 0; i < count; i++)
        if (!target || is(q, target, classes[i]))
            return target;
    store_reject(q->store, field, attribute, expected);
    return NULL;
}

void require(const Query *q, const Record *record, Attribute attribute) {
    if (record && !has(q, record, attribute))
        COMPLAIN(q, D_MISSING_VALUE, record, "(%.*s) has no %s", SHOW(record_type(q->store, record)->name),
                 type_attribute_name(record_type(q->store, record), attribute));
}

Text text_in(Query *q, Field field, Attribute attribute) {
    field = field_untyped(field);
    if (field_kind(field) == F_WORD)
        return field_payload(field);
    if (field_kind(field) != F_STRING) {
        store_reject(q->store, field, attribute, "a string");
        return NO_TEXT;
    }
    return unless_ignored(string_cache_read(&q->strings, field, q->arena));
}

Text text_at(Query *q, const Record *record, Attribute attribute) {
    Field field = field_at(q, record, attribute);
    return field_kind(field) == F_NONE ? NO_TEXT : text_in(q, field, attribute);
}

double number_in(const Query *q, Field field, Attribute attribute) {
    field = field_untyped(field);
    if (field_is_number(field))
        return field_number(field);
    store_reject(q->store, field, attribute, "a number");
    return NAN;
}

double number_at(const Query *q, const Record *record, Attribute attribute) {
    return number_in(q, field_at(q, record, attribute), attribute);
}

size_t coordinates_of(const Query *q, const Record *record, double coordinates[3]) {
    size_t count = 0;
    coordinates[0] = coordinates[1] = coordinates[2] = 0;
    if (!has(q, record, A_COORDINATES))
        return 0;
    EACH_MEMBER (member, field_at(q, record, A_COORDINATES)) {
        if (count == 3) {
            COMPLAIN(q, D_DECIMAL_COMMA, record, "%s",
                     "has more than three coordinates, as if they had decimal commas; they are read as null");
            return 0;
        }
        coordinates[count++] = number_in(q, member, A_COORDINATES);
    }
    return count;
}
