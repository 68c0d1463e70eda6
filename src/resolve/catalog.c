#include "resolve/catalog.h"

/* Positions are sorted in runs of this many. The runs are merged, unless they come in order. */
enum { RUN_LENGTH = 1 << 18 };

typedef struct {
    Lister lister;
    Catalog *catalog;
    VECTOR(Position) run;
    bool run_in_order, all_in_order;
    uint64_t highest; /* id of the earlier runs */
} Listing;

static int compare_positions(const void *left, const void *right) {
    const Position *a = left, *b = right;
    return a->id != b->id ? ORDER(a->id, b->id) : ORDER(a->offset, b->offset);
}

static void append_positions(Catalog *catalog, const Position *positions, size_t count) {
    for (size_t i = 0; i < count; i += CATALOG_PAGE)
        PUSH(catalog->first_ids, positions[i].id);
    spill_append(&catalog->positions, positions, count * sizeof *positions);
    catalog->count += count;
}

static void end_run(Listing *listing) {
    if (!listing->run.count)
        return;
    if (!listing->run_in_order)
        SORT(listing->run, compare_positions);
    listing->all_in_order &= listing->highest <= listing->run.at->id;
    listing->highest = listing->run.at[listing->run.count - 1].id;
    append_positions(listing->catalog, listing->run.at, listing->run.count);
    listing->run.count = 0;
    listing->run_in_order = true;
}

static void take(Lister *lister, Position position, const Entity *first) {
    Listing *listing = (Listing *)lister;
    listing->run_in_order &= !listing->run.count || listing->run.at[listing->run.count - 1].id <= position.id;
    position.entity = first ? (uint64_t)(first - entity_table) + 1 : 0;
    PUSH(listing->run, position);
    if (listing->run.count == RUN_LENGTH)
        end_run(listing);
    if (first && classes_have(&first->classes, C_PRESENTATION) && !classes_have(&first->classes, C_DRAWN))
        PUSH(listing->catalog->presentation, position.id);
}

typedef struct {
    size_t next, end;
    Position page[CATALOG_PAGE];
} Cursor;

static const Position *cursor_head(const Cursor *cursor) {
    return &cursor->page[cursor->next % CATALOG_PAGE];
}

static void cursor_fill(Cursor *cursor, const Spill *runs) {
    if (cursor->next % CATALOG_PAGE == 0)
        spill_read(runs, cursor->next * sizeof(Position), cursor->page,
                   MIN(CATALOG_PAGE, cursor->end - cursor->next) * sizeof(Position));
}

static void sift_down(Cursor **heap, size_t count, size_t at) {
    for (size_t child; (child = 2 * at + 1) < count; at = child) {
        child += child + 1 < count &&
                 compare_positions(cursor_head(heap[child + 1]), cursor_head(heap[child])) < 0;
        if (compare_positions(cursor_head(heap[at]), cursor_head(heap[child])) <= 0)
            return;
        Cursor *lower = heap[child];
        heap[child] = heap[at];
        heap[at] = lower;
    }
}

static void merge_runs(Catalog *catalog) {
    Spill runs = catalog->positions;
    size_t total = catalog->count, count = (total + RUN_LENGTH - 1) / RUN_LENGTH, filled = 0;
    Cursor *cursors = allocate_zeroed(count, sizeof *cursors), **heap = allocate_zeroed(count, sizeof *heap);
    catalog->positions = (Spill){.report = runs.report};
    catalog->count = catalog->first_ids.count = 0;
    for (size_t i = count; i--;) {
        heap[i] = &cursors[i];
        *heap[i] = (Cursor){.next = i * RUN_LENGTH, .end = MIN((i + 1) * RUN_LENGTH, total)};
        cursor_fill(heap[i], &runs);
        sift_down(heap, count, i);
    }
    Position out[16 * CATALOG_PAGE];
    while (count) {
        out[filled++] = *cursor_head(heap[0]);
        if (++heap[0]->next < heap[0]->end)
            cursor_fill(heap[0], &runs);
        else
            heap[0] = heap[--count];
        sift_down(heap, count, 0);
        if (filled == COUNT(out) || !count) {
            append_positions(catalog, out, filled);
            filled = 0;
        }
    }
    free((void *)heap);
    free(cursors);
    spill_free(&runs);
}

void catalog_build(Catalog *catalog, const Store *store) {
    *catalog = (Catalog){.store = store, .positions = {.report = store->report}};
    Listing listing = {
        .lister = {.take = take}, .catalog = catalog, .run_in_order = true, .all_in_order = true};
    WantedIds nothing = {0};
    wanted_prepare(&nothing);
    Reader *reader = reader_new(store->source, store->report, store->schema, store->tuning.framer);
    reader->skimmer.wanted = &nothing;
    reader->skimmer.lister = &listing.lister;
    const Extents *extents = &store->extents;
    for (size_t first = 0, end = 0; first < extents->count; first = ++end) {
        while (end < extents->count && extent_has_ids(&extents->at[end]))
            end++;
        reader_seek(reader, extents->at[first].offset,
                    end < extents->count ? extents->at[end].offset : UINT64_MAX);
        if (end > first)
            reader_next(reader); /* which wants nothing, and so goes to the end */
    }
    reader_free(reader);
    wanted_free(&nothing);
    end_run(&listing);
    free(listing.run.at);
    if (!listing.all_in_order)
        merge_runs(catalog);
    ids_sort_unique(&catalog->presentation);
}

void catalog_free(Catalog *catalog) {
    spill_free(&catalog->positions);
    free(catalog->first_ids.at);
    free(catalog->presentation.at);
}
