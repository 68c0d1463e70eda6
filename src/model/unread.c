#include "model/unread.h"

/* A unit that was read before is read again, or the records that name it would go unnoticed. */
void unread_watch(Query *q) {
    free(q->units);
    q->units = NULL;
    q->read = bits_new(q->store->records.count);
}

void unread_join(Query *q, const uint8_t *read) {
    for (size_t i = 0; i <= q->store->records.count / 8; i++)
        q->read[i] |= read[i];
}

/* A name, id or description that is attached to a piece of a shape is part of that shape. What has not been
 * fetched is mostly such a piece, and is otherwise counted itself. */
static bool labels_a_shape(const Query *q, const Record *record) {
    EACH_FIELD (field, q->store, record) {
        Attribute attribute = field_attribute(field);
        if (attribute == A_NAME_OF || attribute == A_ID_OF || attribute == A_DESCRIPTION_OF) {
            const Record *labelled = model_peek(q->model, field);
            return !labelled || flags_are_aside(record_type(q->store, labelled)->flags);
        }
    }
    return false;
}

static bool is_aside(const Query *q, const Record *record) {
    const Type *type = record_type(q->store, record);
    return flags_are_aside(type->flags) || type->external || labels_a_shape(q, record);
}

static int compare_entities(const void *a, const void *b) {
    return compare_texts(&((const Headcount *)a)->entity, &((const Headcount *)b)->entity);
}

/* The first pass counted all that it skipped. So a record that was kept adds to that if it is not read, and
 * one that was fetched later takes from it if it is. */
static void correct_counts(Query *q, Census *census) {
    const Store *store = q->store;
    int64_t *by_type = allocate_zeroed(store->types.all.count, sizeof *by_type);
    EACH (record, store->records) {
        bool kept = record_type(store, record)->flags & ENTITY_KEPT;
        if (kept != bits_have(q->read, record_index(store, record)) && !is_aside(q, record))
            by_type[record->type] += kept ? 1 : -1;
    }
    for (size_t i = 0; i < store->types.all.count; i++)
        if (by_type[i])
            *census_count(census, store->types.all.at[i].name) += by_type[i];
    free(by_type);
}

Headcounts unread_entities(Query *q) {
    Census census = {0};
    census_add(&census, &q->store->skipped);
    correct_counts(q, &census);
    Headcounts list = {0};
    EACH (each, census.all)
        if ((*each)->count > 0)
            PUSH_IN(q->arena, list, (Headcount){text_copy(q->arena, (*each)->entity), (*each)->count});
    census_free(&census);
    SORT(list, compare_entities);
    return list;
}
