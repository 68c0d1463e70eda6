/* Counts the unread records by entity. It starts from the scan's census of skipped records, and corrects that
 * by the query's bit for each record that was read. */
#include "model/unread.h"

/* The cache of units is dropped, so that each unit is read again and the records that define it are noted. */
void unread_watch(Query *q) {
    free(q->units);
    q->units = NULL;
    q->read = bits_new(q->store->records.count);
}

/* A name, id or description that is attached to a piece of a shape is part of that shape. A target that has
 * not been fetched is mostly such a piece; if not, the target itself is counted. */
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

static int compare_entities(const void *a, const void *b) {
    return compare_texts(&((const EntityCount *)a)->entity, &((const EntityCount *)b)->entity);
}

/* The first pass counted all the records that it skipped. So a kept record that was not read adds one to the
 * count, and a fetched record that was read takes one off. */
static void correct_counts(const Query *q, Census *census) {
    const Store *store = q->store;
    struct {
        int change[2]; /* for a record that is not read, and for one that is */
        int64_t total;
    } *types = allocate_zeroed(store->types.all.count, sizeof *types);
    for (size_t i = 0; i < store->types.all.count; i++) {
        const Type *type = &store->types.all.at[i];
        if (!flags_are_aside(type->flags) && !type->external)
            types[i].change[!(type->flags & ENTITY_KEPT)] = type->flags & ENTITY_KEPT ? 1 : -1;
    }
    for (size_t i = 0; i < store->records.count; i++) {
        const Record *record = &store->records.at[i];
        int change = types[record->type].change[bits_have(q->read, i)];
        if (change && !labels_a_shape(q, record))
            types[record->type].total += change;
    }
    for (size_t i = 0; i < store->types.all.count; i++)
        if (types[i].total)
            *census_count(census, store->types.all.at[i].name) += types[i].total;
    free(types);
}

EntityCounts unread_entities(Query *q) {
    Census census = {0};
    census_add(&census, &q->store->skipped);
    correct_counts(q, &census);
    EntityCounts list = {0};
    EACH (each, census.all)
        if ((*each)->count > 0)
            PUSH_IN(q->arena, list,
                    (EntityCount){.entity = text_copy(q->arena, (*each)->entity), .count = (*each)->count});
    census_free(&census);
    SORT(list, compare_entities);
    return list;
}
