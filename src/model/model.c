#include "model/model.h"

int compare_records(const void *a, const void *b) {
    return ORDER(*(const Record *const *)a, *(const Record *const *)b);
}

int compare_pairs(const void *left, const void *right) {
    const RecordPair *a = left, *b = right;
    return a->first != b->first ? ORDER(a->first, b->first) : ORDER(a->second, b->second);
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

bool model_is_property(const Model *model, const Record *record) {
    return record_is(&model->store, record, C_PROPERTY) && !record_is(&model->store, record, C_SHAPE);
}

bool model_is_component(const Model *model, const Record *record) {
    return record_is(&model->store, record, C_USAGE) && !record_is(&model->store, record, C_INDIRECT_USAGE);
}
