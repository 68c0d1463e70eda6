/* Lists the id and offset of every record, by skimming the input once more. The list may be too large for
 * memory, so it is put in order by an external merge sort. */
#include "resolve/catalog.h"

#include <assert.h>

/* Positions are sorted in runs of this many. The runs are merged, unless they come in order. */
enum { RUN_LENGTH = 1 << 18 };

typedef struct {
    Lister lister;
    Catalog *catalog;
    VECTOR(Position) run;
    bool run_in_order, all_in_order;
    uint64_t highest; /* the highest id of the previous run */
} CatalogBuilder;

static int compare_positions(const void *left, const void *right) {
    const Position *a = left, *b = right;
    return a->id != b->id ? ORDER(a->id, b->id) : ORDER(a->offset, b->offset);
}

static void append_positions(Catalog *catalog, const Position *positions, size_t count) {
    assert(catalog->count % CATALOG_PAGE == 0); /* only the last page may be partly filled */
    for (size_t i = 0; i < count; i += CATALOG_PAGE)
        PUSH(catalog->first_ids, positions[i].id);
    spill_append(&catalog->positions, positions, count * sizeof *positions);
    catalog->count += count;
}

static void end_run(CatalogBuilder *builder) {
    if (!builder->run.count)
        return;
    if (!builder->run_in_order)
        SORT(builder->run, compare_positions);
    builder->all_in_order &= builder->highest <= builder->run.at->id;
    builder->highest = builder->run.at[builder->run.count - 1].id;
    append_positions(builder->catalog, builder->run.at, builder->run.count);
    builder->run.count = 0;
    builder->run_in_order = true;
}

static void take(Lister *lister, Position position, const Entity *first) {
    CatalogBuilder *builder = (CatalogBuilder *)lister;
    builder->run_in_order &= !builder->run.count || builder->run.at[builder->run.count - 1].id <= position.id;
    position.entity = first ? (uint64_t)(first - entity_table) + 1 : 0;
    PUSH(builder->run, position);
    if (builder->run.count == RUN_LENGTH)
        end_run(builder);
    if (first && classes_have(&first->classes, C_PRESENTATION) && !classes_have(&first->classes, C_DRAWN))
        PUSH(builder->catalog->presentation, position.id);
}

typedef struct {
    size_t next, end;
    Position page[CATALOG_PAGE];
} RunReader;

static const Position *run_head(const RunReader *run) {
    return &run->page[run->next % CATALOG_PAGE];
}

static void run_fill(RunReader *run, const Spill *runs) {
    if (run->next % CATALOG_PAGE == 0)
        spill_read(runs, run->next * sizeof(Position), run->page,
                   MIN(CATALOG_PAGE, run->end - run->next) * sizeof(Position));
}

static void sift_down(RunReader **heap, size_t count, size_t at) {
    for (size_t child; (child = 2 * at + 1) < count; at = child) {
        child += child + 1 < count && compare_positions(run_head(heap[child + 1]), run_head(heap[child])) < 0;
        if (compare_positions(run_head(heap[at]), run_head(heap[child])) <= 0)
            return;
        RunReader *lower = heap[child];
        heap[child] = heap[at];
        heap[at] = lower;
    }
}

static void merge_runs(Catalog *catalog) {
    Spill runs = catalog->positions;
    size_t total = catalog->count, count = (total + RUN_LENGTH - 1) / RUN_LENGTH, filled = 0;
    RunReader *readers = allocate_zeroed(count, sizeof *readers),
              **heap = allocate_zeroed(count, sizeof *heap);
    catalog->positions = (Spill){.report = runs.report};
    catalog->count = catalog->first_ids.count = 0;
    for (size_t i = count; i--;) {
        heap[i] = &readers[i];
        *heap[i] = (RunReader){.next = i * RUN_LENGTH, .end = MIN((i + 1) * RUN_LENGTH, total)};
        run_fill(heap[i], &runs);
        sift_down(heap, count, i);
    }
    Position out[16 * CATALOG_PAGE];
    while (count) {
        out[filled++] = *run_head(heap[0]);
        if (++heap[0]->next < heap[0]->end)
            run_fill(heap[0], &runs);
        else
            heap[0] = heap[--count];
        sift_down(heap, count, 0);
        if (filled == COUNT(out) || !count) {
            append_positions(catalog, out, filled);
            filled = 0;
        }
    }
    free((void *)heap);
    free(readers);
    spill_free(&runs);
}

void catalog_build(Catalog *catalog, const Store *store) {
    *catalog = (Catalog){.store = store, .positions = {.report = store->report}};
    CatalogBuilder builder = {
        .lister = {.take = take}, .catalog = catalog, .run_in_order = true, .all_in_order = true};
    WantedIds nothing = {0};
    wanted_prepare(&nothing);
    Reader *reader = reader_new(store->source, store->report, store->schema, store->tuning.framer);
    reader->skimmer.wanted = &nothing;
    reader->skimmer.lister = &builder.lister;
    const Extents *extents = &store->extents;
    for (size_t first = 0, end = 0; first < extents->count; first = ++end) {
        while (end < extents->count && extent_has_ids(&extents->at[end]))
            end++;
        reader_seek(reader, extents->at[first].offset,
                    end < extents->count ? extents->at[end].offset : UINT64_MAX);
        if (end > first)
            reader_next(reader); /* no record is wanted, so this reads to the stop */
    }
    reader_free(reader);
    wanted_free(&nothing);
    end_run(&builder);
    free(builder.run.at);
    if (!builder.all_in_order)
        merge_runs(catalog);
    ids_sort_unique(&catalog->presentation);
}

void catalog_free(Catalog *catalog) {
    spill_free(&catalog->positions);
    free(catalog->first_ids.at);
    free(catalog->presentation.at);
}
