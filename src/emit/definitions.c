#include "emit/definitions.h"

#include "documents/definition.h"
#include "documents/shown.h"
#include "documents/unattached.h"
#include "emit/relay.h"
#include "model/unread.h"
#include "platform/pool.h"

enum { MAX_RUN_LENGTH = 32, MIN_RUNS = 128, LONG_LINE = 4096, MAX_HELD = 8 << 20 };

/* Threads take runs of definitions as they come. */
typedef struct {
    Relay relay;
    const RowFormat *format;
    size_t run_length;
    Definitions all;
    Query *helpers;
} Runs;

/* Null for all keys. */
static const Keys *keys_of(const Definitions *all, size_t index) {
    if (!all->on_page)
        return NULL;
    return bits_have(all->on_page, all->first_node + index) ? shown_of_definition : nothing_shown;
}

static void write_runs(void *context, size_t worker) {
    Runs *runs = context;
    Query *q = worker ? &runs->helpers[worker] : runs->all.q;
    if (worker)
        query_init_helper(q, runs->all.q);
    const RecordList *definitions = &q->model->definitions;
    BoxFinder box_finder = {runs->all.assembly};
    for (Piece piece; relay_take(&runs->relay, &piece); relay_finish(&piece)) {
        size_t first = piece.index * runs->run_length,
               end = MIN(first + runs->run_length, definitions->count);
        piece.writer.has_members = first > 0;
        for (size_t i = first; i < end; i++)
            write_row(
                &piece.writer, runs->format,
                select_keys(build_definition(q, definitions->at[i], &box_finder, runs->all.first_node + i),
                            keys_of(&runs->all, i)));
        progress_show(worker ? NULL : q->store->source->progress,
                      piece.writer.discarding ? "checking" : "writing", end, definitions->count);
    }
    box_finder_free(&box_finder);
}

void write_definitions(Writer *writer, const RowFormat *format, Definitions all) {
    size_t count = all.q->model->definitions.count, length = MIN(count / MIN_RUNS + 1, MAX_RUN_LENGTH);
    size_t workers = store_is_large(all.q->store) ? MIN(count, pool_size()) : 1;
    Runs runs = {.format = format, length, all, allocate_zeroed(workers, sizeof(Query))};
    relay_init(&runs.relay, writer, (count + length - 1) / length, 2 * MAX(workers, 1));
    pool_share(write_runs, &runs, workers);
    relay_free(&runs.relay);
    for (size_t worker = 1; worker < workers; worker++) {
        if (runs.helpers[worker].model)
            query_join(all.q, &runs.helpers[worker]);
        query_free(&runs.helpers[worker]);
    }
    free(runs.helpers);
    if (!format->lines)
        writer->has_members = count;
}

void write_unattached(Writer *writer, Query *q) {
    Arena own = {0}, *outer = values_use_arena(q ? q->arena : &own);
    write_member(writer, "unattached", build_unattached(q));
    values_use_arena(outer);
    arena_free(&own);
}

static void hold(Writer *writer) {
    writer->discarding |= writer->buffer.count > MAX_HELD;
    if (writer->discarding)
        writer->buffer.count = 0;
}

void lines_hold(HeldLines *held, const char *source, Definitions all) {
    *held = (HeldLines){{.spill = hold, .compact = true}, {source, .lines = true, .complete = true}};
    EXPECT(held->writer.buffer, MIN(all.q->model->definitions.count * LONG_LINE, MAX_HELD));
    write_definitions(&held->writer, &held->format, all);
    Writer nowhere = {.spill = hold, .compact = true, .discarding = true};
    write_unattached(&nowhere, all.q);
    free(nowhere.buffer.at);
}

static void write_as_incomplete(Writer *writer, Text lines) {
    for (const char *at = lines.at, *end; at < lines.at + lines.size; at = end) {
        end = (const char *)memchr(at, '\n', lines.size - (size_t)(at - lines.at)) + 1;
        write_raw(writer, (Text){at, (size_t)(end - at) - strlen("true}\n")});
        write_raw(writer, text_of("false}\n"));
        writer_relax(writer);
    }
}

void lines_release(HeldLines *held, Writer *writer, Definitions all) {
    const Report *report = all.q->store->report;
    Text lines = {held->writer.buffer.at, held->writer.buffer.count};
    held->format.complete = report_is_complete(report);
    if (!report->refused && held->writer.discarding)
        write_definitions(writer, &held->format, all);
    else if (!report->refused && lines.size)
        (held->format.complete ? write_raw : write_as_incomplete)(writer, lines);
    free(held->writer.buffer.at);
}
