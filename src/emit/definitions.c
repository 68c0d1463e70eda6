/* Has the pool's threads build and write the documents of a file. Each thread takes a batch of definitions at
 * a time, with a query of its own, and a relay keeps the batches in order. */
#include "emit/definitions.h"

#include "documents/definition.h"
#include "documents/geometry.h"
#include "documents/shown.h"
#include "documents/unattached.h"
#include "emit/relay.h"
#include "model/unread.h"
#include "platform/pool.h"

#include <assert.h>

enum { MAX_BATCH_SIZE = 32, MIN_BATCHES = 128 };

typedef struct {
    Relay relay;
    const DocumentList *list;
    bool is_draft;
    size_t batch_size;
    Query *q;       /* of worker 0 */
    Query *helpers; /* for each other worker; zeroed unless it has joined in */
} Batches;

static bool is_left_empty(const DocumentList *list, size_t index) {
    return list->shown_nodes && !bits_have(list->shown_nodes, list->first_node + index);
}

static json_t *build_document(const DocumentList *list, size_t index, Query *q, BoxFinder *boxes) {
    query_reset(q);
    json_t *geometry = list->geometry_is_late ? json_null()
                       : list->assembly       ? build_geometry(boxes, list->first_node + index)
                                              : NULL;
    return select_keys(build_definition(q, q->model->definitions.at[index], geometry),
                       is_left_empty(list, index) ? nothing_shown : list->keys);
}

static void write_batches(void *context, size_t worker) {
    Batches *batches = context;
    const DocumentList *list = batches->list;
    Query *q = worker ? &batches->helpers[worker] : batches->q;
    if (worker)
        query_init_helper(q, batches->q);
    Progress *progress = q->store->source->progress;
    Arena *outer = values_use_arena(q->arena);
    BoxFinder boxes = {.assembly = list->assembly};
    for (Piece piece; relay_take(&batches->relay, &piece); relay_finish(&piece)) {
        size_t first = piece.index * batches->batch_size, end = MIN(first + batches->batch_size, list->count);
        piece.writer.has_members = first > 0;
        for (size_t i = first; i < end && !(progress && progress->is_cancelled); i++) {
            json_t *document = build_document(list, i, q, &boxes);
            if (batches->is_draft)
                draft_row(&piece.writer, &list->format, document, list->geometry_is_late ? "geometry" : NULL);
            else
                write_row(&piece.writer, &list->format, document);
        }
        progress_show(worker ? NULL : progress, "writing", end, list->count);
    }
    box_finder_free(&boxes);
    values_use_arena(outer);
}

static void write_definitions(Writer *writer, const DocumentList *list, Query *q, bool is_draft) {
    size_t size = MIN(list->count / MIN_BATCHES + 1, MAX_BATCH_SIZE);
    size_t workers = store_is_large(q->store) && list->count ? MIN(list->count, pool_size()) : 1;
    Batches batches = {.list = list,
                       .is_draft = is_draft,
                       .batch_size = size,
                       .q = q,
                       .helpers = workers > 1 ? allocate_zeroed(workers, sizeof(Query)) : NULL};
    if (!list->format.lines)
        unread_watch(q);
    relay_init(&batches.relay, writer, (list->count + size - 1) / size, 2 * workers);
    pool_share(write_batches, &batches, workers);
    relay_free(&batches.relay);
    for (size_t worker = 1; worker < workers; worker++) {
        if (batches.helpers[worker].model)
            query_join(q, &batches.helpers[worker]);
        query_free(&batches.helpers[worker]);
    }
    free(batches.helpers);
}

/* --lines has no place for what is unattached, but a fault there still makes the result incomplete. */
static void write_unattached(Writer *writer, const DocumentList *list, Query *q) {
    Arena own = {0}, *outer = values_use_arena(q ? q->arena : &own);
    json_t *unattached = select_keys(build_unattached(q), list->unattached_keys);
    if (list->format.lines)
        deferred_evaluate(unattached);
    else
        write_member(writer, "unattached", unattached);
    values_use_arena(outer);
    arena_free(&own);
}

void write_documents(Writer *writer, const DocumentList *list, Query *q) {
    assert(!list->format.lines && !list->geometry_is_late);
    write_definitions(writer, list, q, false);
    writer->has_members = list->count;
    result_close_rows(writer, &list->format);
    if (!writer->error)
        write_unattached(writer, list, q);
}

/* The page shows nothing unattached for such a file. */
void write_no_documents(Writer *writer, const DocumentList *list) {
    result_close_rows(writer, &list->format);
    if (!list->unattached_keys)
        write_unattached(writer, list, NULL);
}

void draft_documents(Draft *draft, const DocumentList *list, Query *q) {
    Writer *writer = &draft->writer;
    write_definitions(writer, list, q, true);
    writer->depth = 1; /* within the result, after its rows */
    writer->has_members = true;
    write_unattached(writer, list, q);
    write_gap(writer);
}

/* Fills the gap in a document, and copies the rest of it. With a null `writer`, skips that. */
static bool fill_in_geometry(Writer *writer, const DocumentList *list, size_t index, Draft *draft,
                             BoxFinder *boxes) {
    arena_reset(values_arena());
    if (writer)
        write_value(writer, select_keys(build_geometry(boxes, list->first_node + index),
                                        keys_within(list->keys, "geometry")));
    return draft_copy(draft, writer);
}

bool write_drafted_documents(Writer *writer, const DocumentList *list, Draft *draft) {
    Arena arena = {0}, *outer = values_use_arena(&arena);
    BoxFinder boxes = {.assembly = list->assembly};
    bool is_read = true;
    for (size_t i = 0; i < list->count && is_read && !writer->error; i++) {
        Writer *to = list->geometry_is_late && is_left_empty(list, i) ? NULL : writer;
        row_open(writer, &list->format);
        is_read = draft_copy(draft, to) &&
                  (!list->geometry_is_late || fill_in_geometry(to, list, i, draft, &boxes));
        if (is_read)
            row_close(writer, &list->format);
    }
    box_finder_free(&boxes);
    values_use_arena(outer);
    arena_free(&arena);
    if (!is_read || writer->error)
        return is_read;
    result_close_rows(writer, &list->format);
    return draft_copy(draft, writer);
}
