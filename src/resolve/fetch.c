/* Going back for skipped records. Each round reads, once and in order, only the extents whose range
 * of ids has a wanted one in it. */
#include "resolve/store.h"

#include "base/task.h"

enum {
    /* The kinds of record that are fetched form no chain longer than this, as all that can refer to
     * their own kind are kept. Only references of the wrong kind lead further, and none is followed. */
    MAX_ROUNDS = 8,
    SHARED_EXTENTS = 256,
};

void store_want(Store *store, Field field) {
    EACH_MEMBER (member, field) {
        Field reference = field_untyped(member);
        if (field_kind(reference) == F_REF && !store_find(store, field_id(reference)))
            PUSH(store->wanted, field_id(reference));
    }
}

void store_want_followed(Store *store, const Record *record) {
    if (!(record_type(store, record)->uses & USE_FOLLOW))
        return;
    EACH_FIELD(field, store, record)
    if (attribute_table[field_attribute(field)].use & USE_FOLLOW)
        store_want(store, field);
}

typedef struct {
    const Store *store;
    const WantedIds *wanted;
    const uint32_t *at, *end; /* indexes of extents */
    Batch batch;
} Errand;

static void *run_errand(void *argument) {
    Errand *errand = argument;
    const Extents *extents = &errand->store->extents;
    if (errand->at == errand->end)
        return NULL;
    Reader *reader = reader_new_like(errand->store->reader, errand->store->report, errand->wanted);
    for (const uint32_t *at = errand->at; at < errand->end;) {
        uint32_t first = *at++, next = first + 1;
        for (; at < errand->end && *at == next; at++)
            next++;
        reader_seek(reader, extents->at[first].offset,
                    next < extents->count ? extents->at[next].offset : UINT64_MAX);
        batch_fill(&errand->batch, reader);
    }
    reader_free(reader);
    batch_sort(&errand->batch);
    return NULL;
}

static void fetch_round(Store *store, const WantedIds *wanted) {
    Indexes chosen = {0};
    RESERVE(chosen, 1);
    EACH (extent, store->extents) {
        size_t i = ids_search(&wanted->ids, extent->lowest);
        if (i < wanted->ids.count && wanted->ids.at[i] <= extent->highest)
            PUSH(chosen, (uint32_t)(extent - store->extents.at));
    }
    bool share = chosen.count >= SHARED_EXTENTS || store->tuning.always_share;
    const uint32_t *end = chosen.at + chosen.count, *middle = share ? end - chosen.count / 2 : end;
    Errand first = {.store = store, .wanted = wanted, .at = chosen.at, .end = middle};
    Errand second = {.store = store, .wanted = wanted, .at = middle, .end = end};
    task_pair(run_errand, &first, &second, share);
    store_merge(store, &first.batch);
    store_merge(store, &second.batch);
    free(chosen.at);
}

void store_fetch(Store *store) {
    for (int round = 0; round < MAX_ROUNDS && !store->report->refused; round++) {
        WantedIds wanted = {0};
        EACH (id, store->wanted)
            if (!ids_contain(&store->absent, *id))
                PUSH(wanted.ids, *id);
        free(store->wanted.at);
        store->wanted = (Ids){0};
        if (!wanted.ids.count)
            return;
        progress_show(store->source->progress, "resolving", (uint64_t)round, MAX_ROUNDS);
        wanted_prepare(&wanted);
        fetch_round(store, &wanted);
        EACH (id, wanted.ids) {
            const Record *record = store_find(store, *id);
            if (record)
                store_want_followed(store, record);
            else
                PUSH(store->absent, *id);
        }
        ids_sort_unique(&store->absent);
        wanted_free(&wanted);
    }
}
