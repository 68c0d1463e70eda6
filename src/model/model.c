/* Sorted lists of records, and the questions that can be asked of the model without a Query. Records lie in
 * one array in `ref` order, so sorting by address is sorting by `ref`. */
#include "model/model.h"

int compare_records(const void *a, const void *b) {
    return ORDER((uintptr_t) * (const Record *const *)a, (uintptr_t) * (const Record *const *)b);
}

int compare_pairs(const void *left, const void *right) {
    const RecordPair *a = left, *b = right;
    return a->first != b->first ? ORDER((uintptr_t)a->first, (uintptr_t)b->first)
                                : ORDER((uintptr_t)a->second, (uintptr_t)b->second);
}

const RecordPair *pairs_find(const RecordPairs *pairs, const Record *first) {
    size_t low = 0;
    for (size_t span = pairs->count; span; span /= 2)
        low += (uintptr_t)pairs->at[low + span / 2].first < (uintptr_t)first ? span - span / 2 : 0;
    return low < pairs->count && pairs->at[low].first == first ? &pairs->at[low] : NULL;
}

RecordList records_join(Arena *arena, const RecordList *first, const RecordList *second) {
    /* The list starts full, so that it is copied if it grows and `first` is left alone. */
    RecordList both = {.at = first->at, .count = first->count, .capacity = first->count};
    EACH (record, *second)
        PUSH_IN(arena, both, *record);
    return both;
}

void records_sort_unique(RecordList *list) {
    size_t kept = 1;
    while (kept < list->count && list->at[kept - 1] < list->at[kept])
        kept++;
    if (kept >= list->count)
        return;
    SORT(*list, compare_records);
    kept = 1;
    EACH (record, *list)
        if (*record != list->at[kept - 1])
            list->at[kept++] = *record;
    list->count = kept;
}

size_t records_search(const RecordList *list, const Record *record) {
    size_t low = 0;
    for (size_t span = list->count; span > 1; span -= span / 2)
        low += (uintptr_t)list->at[low + span / 2] <= (uintptr_t)record ? span / 2 : 0;
    return low < list->count && list->at[low] == record ? low : list->count;
}

const Record *model_peek(const Model *model, Field field) {
    field = field_untyped(field);
    return field_kind(field) == F_REF ? store_find(&model->store, field_id(field)) : NULL;
}

const Record *model_whole_of(const Model *model, const Record *record) {
    static const Attribute ways[] = {A_PART_OF, A_APPLIES_TO, A_PROPERTY_OF};
    const Record *whole = NULL;
    for (size_t i = 0; i < COUNT(ways) && (!whole || whole == record); i++) {
        const Record *other = model_peek(model, record_field(&model->store, record, ways[i]));
        whole = other ? other : whole;
    }
    return whole;
}

bool model_is_property(const Model *model, const Record *record) {
    const Store *store = &model->store;
    if (!record_is(store, record, C_PROPERTY_LINK))
        return record_is(store, record, C_PROPERTY) && !record_is(store, record, C_SHAPE);
    if (record_is(store, record, C_SHAPE_LINK))
        return false;
    const Record *subject = model_peek(model, record_field(store, record, A_REPRESENTS));
    if (record_is(store, subject, C_GENERAL_PROPERTY) && !record_is(store, subject, C_PROPERTY))
        return true;
    if (!record_is(store, subject, C_SHAPE) &&
        (!record_is(store, subject, C_ASPECT) || record_is(store, subject, C_PROPERTY)))
        return false;
    return !record_is(store, model_peek(model, record_field(store, record, A_REPRESENTATION)),
                      C_SHAPE_REPRESENTATION);
}

bool model_is_component(const Model *model, const Record *record) {
    return record_is(&model->store, record, C_USAGE) && !record_is(&model->store, record, C_INDIRECT_USAGE);
}
