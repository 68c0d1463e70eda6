/* Reads skipped records in rounds, since a fetched record may refer to further skipped records. Each round
 * reads, once and in order, only the extents (stretches of input) whose range of ids includes a wanted id. */
#include "resolve/fetch.h"

#include "platform/pool.h"

enum {
    /* No chain of fetched records is longer than this, since the first pass keeps every kind of record that
     * can refer to its own kind. Only a reference to the wrong kind of record could lead further, and such a
     * reference is not followed. */
    MAX_FETCH_ROUNDS = 8,
    SHARED_EXTENTS = 256,
    RECENT_IDS = 256,
};

/* Neighbours tend to share their units and contexts, so this spots most repeats. `recent` starts zeroed. */
static HOT bool seen_lately(uint64_t recent[RECENT_IDS], uint64_t id) {
    uint64_t *slot = &recent[id % RECENT_IDS], before = *slot;
    *slot = id / RECENT_IDS + 1;
    return *slot == before;
}

static HOT void want(const Store *store, Field field, Ids *wanted, uint64_t *recent) {
    EACH_MEMBER (member, field) {
        Field reference = field_untyped(member);
        if (field_kind(reference) != F_REF || (recent && seen_lately(recent, field_id(reference))))
            continue;
        if (!store_find(store, field_id(reference)))
            PUSH(*wanted, field_id(reference));
    }
}

void store_want(const Store *store, Field field, Ids *wanted) {
    want(store, field, wanted, NULL);
}

/* Moves all the ids of `from` to `to`. The shorter list is appended to the longer list, which saves
 * copying. */
static void move_ids(Ids *from, Ids *to) {
    Ids shorter = from->count < to->count ? *from : *to;
    *to = from->count < to->count ? *to : *from;
    *from = (Ids){0};
    RESERVE(*to, shorter.count);
    EACH (id, shorter)
        to->at[to->count++] = *id;
    free(shorter.at);
}

typedef struct {
    const Store *store;
    const Records *records;
    Ids parts[MAX_SLICES];
} Survey;

static void survey_part(void *context, size_t from, size_t to, size_t part) {
    Survey *survey = context;
    const Store *store = survey->store;
    Ids wanted = {0};
    uint64_t recent[RECENT_IDS] = {0};
    for (size_t i = from; i < to; i++) {
        const Record *record = &survey->records->at[i];
        if (record_type(store, record)->uses & USE_FOLLOW)
            EACH_FIELD (field, store, record)
                if (attribute_table[field_attribute(field)].use & USE_FOLLOW)
                    want(store, field, &wanted, recent);
    }
    survey->parts[part] = wanted;
}

void store_want_followed(const Store *store, const Records *records, Ids *wanted) {
    Survey survey = {.store = store, .records = records};
    size_t parts = pool_split(survey_part, &survey, records->count,
                              records->count > SHARED_RECORDS || store->tuning.always_share);
    for (size_t i = 0; i < parts; i++)
        move_ids(&survey.parts[i], wanted);
}

typedef struct {
    const Store *store;
    WantedIds wanted;
    Indexes extents;
    Batch parts[MAX_SLICES];
} FetchRound;

static void read_part(void *context, size_t from, size_t to, size_t part) {
    FetchRound *round = context;
    const Extents *extents = &round->store->extents;
    if (from == to)
        return;
    Batch batch = {0};
    Reader *reader = reader_new(round->store->source, round->store->report, round->store->schema,
                                round->store->tuning.framer);
    reader->skimmer.wanted = &round->wanted;
    while (from < to) {
        uint32_t first = round->extents.at[from++], next = first + 1;
        for (; from < to && round->extents.at[from] == next; from++)
            next++;
        reader_seek(reader, extents->at[first].offset,
                    next < extents->count ? extents->at[next].offset : UINT64_MAX);
        batch_fill(&batch, reader);
    }
    reader_free(reader);
    batch_sort(&batch);
    round->parts[part] = batch;
}

/* Returns the number of parts. */
static size_t read_round(FetchRound *round) {
    const Store *store = round->store;
    const Ids *ids = &round->wanted.ids;
    wanted_prepare(&round->wanted);
    EACH (extent, store->extents) {
        size_t i = ids_search(ids, extent->lowest);
        if (i < ids->count && ids->at[i] <= extent->highest)
            PUSH(round->extents, (uint32_t)(extent - store->extents.at));
    }
    /* Each part takes a block, and each later round at least one. */
    bool has_room = store->blocks.count + MAX_SLICES + 2 * (size_t)MAX_FETCH_ROUNDS <= MAX_BLOCKS;
    return pool_split(read_part, round, round->extents.count,
                      has_room && (round->extents.count >= SHARED_EXTENTS || store->tuning.always_share));
}

/* Empties `wanted`, and returns its ids, sorted, without the ids in `asked`. `asked` must be sorted. */
static Ids take_new(Ids *wanted, const Ids *asked) {
    ids_sort_unique(wanted);
    Ids fresh = *wanted;
    size_t next = 0;
    fresh.count = 0;
    EACH (id, *wanted) {
        while (next < asked->count && asked->at[next] < *id)
            next++;
        if (next == asked->count || asked->at[next] != *id)
            fresh.at[fresh.count++] = *id;
    }
    *wanted = (Ids){0};
    return fresh;
}

/* Fetched records join the store only at the end, since merging moves all the store's records. Until then
 * `asked` keeps any id from being fetched twice. */
void store_fetch(Store *store, Ids *wanted) {
    Ids asked = {0};
    Records fetched = {0};
    for (int number = 0; number < MAX_FETCH_ROUNDS && wanted->count && !store->report->refused; number++) {
        FetchRound round = {.store = store};
        round.wanted.ids = take_new(wanted, &asked);
        progress_show(store->source->progress, "resolving", (uint64_t)number, MAX_FETCH_ROUNDS);
        size_t parts = read_round(&round);
        for (Batch *batch = round.parts; batch < round.parts + parts; batch++) {
            store_adopt(store, batch);
            store_want_followed(store, &batch->records, wanted);
            records_merge(&fetched, &batch->records);
            batch_free(batch);
        }
        move_ids(&round.wanted.ids, &asked);
        if (number && wanted->count)
            ids_sort_unique(&asked);
        wanted_free(&round.wanted);
        free(round.extents.at);
    }
    free(asked.at);
    free(wanted->at);
    *wanted = (Ids){0};
    bool any = fetched.count;
    records_merge(&store->records, &fetched);
    free(fetched.at);
    if (any)
        store_index(store);
}
