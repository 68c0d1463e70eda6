/* The first pass. A large file is read in two halves at once. The second half starts at a guess,
 * and counts only if the first half ends exactly there. */
#include "resolve/store.h"

#include "base/task.h"

enum { SHARED_SIZE = 2 << 20, SEARCH_SIZE = 64 << 10 };

typedef struct {
    Reader *reader;
    Batch batch;
} Half;

static void *read_half(void *argument) {
    Half *half = argument;
    batch_fill(&half->batch, half->reader);
    batch_sort(&half->batch);
    return NULL;
}

static void keep_batch(Store *store, Batch *batch) {
    store_adopt(store, batch);
    batch_merge(batch, &store->records);
}

/* What looks like a boundary between records, at or after `from`; or 0. */
static uint64_t guess_boundary(Source *source, uint64_t from) {
    char text[SEARCH_SIZE + 1];
    for (size_t size; (size = source_read_all(source, from, text, SEARCH_SIZE)); from += size) {
        text[size] = '\0';
        for (const char *at = text; (at = memchr(at, ';', size - (size_t)(at - text)));) {
            at++;
            if (lexer_next(&(Lexer){.cursor = at, .limit = text + size}) == T_ID)
                return from + (uint64_t)(at - text);
        }
    }
    return 0;
}

static void read_rest(Store *store, Half *first) {
    Source *source = store->source;
    Reader *reader = first->reader;
    uint64_t offset = reader_offset(reader), middle = 0;
    if (!source->stream && (source->size >= SHARED_SIZE || store->tuning.always_share))
        middle = guess_boundary(source, offset + (source->size - offset) / 2);
    if (!middle) {
        read_half(first);
        keep_batch(store, &first->batch);
        return;
    }
    Report report;
    Extents extents = {0};
    report_init(&report, store->report->strict);
    Half second = {.reader = reader_new_like(reader, &report, NULL)};
    second.reader->extents = &extents;
    reader_seek(second.reader, middle, UINT64_MAX);
    reader_stop_at(reader, middle);
    task_pair(read_half, first, &second, true);

    bool met = reader->section == IN_DATA && reader_offset(reader) == middle;
    if (!met) {
        reader_stop_at(reader, UINT64_MAX);
        read_half(first);
    }
    keep_batch(store, &first->batch);
    if (met) {
        reader_end_extent(reader);
        reader_end_extent(second.reader);
        EACH (extent, extents)
            PUSH(store->extents, *extent);
        report_merge(store->report, &report);
        keep_batch(store, &second.batch);
    }
    batch_free(&second.batch);
    reader_free(second.reader);
    report_free(&report);
    free(extents.at);
}

bool store_load(Store *store, Source *source, Decoder *decoder, Tuning tuning) {
    Reader *reader = reader_new(source, source->report);
    *store = (Store){.source = source, .report = source->report, .tuning = tuning, .reader = reader};
    if (tuning.framer)
        reader->skimmer.framer = tuning.framer;
    reader->extents = &store->extents;
    reader->progress = source->progress;

    Half first = {.reader = reader};
    for (const Statement *statement; reader->section != IN_DATA && (statement = reader_next(reader));) {
        if (statement->kind == S_KEYWORD)
            header_read(&store->header, statement, decoder);
        else
            batch_add(&first.batch, reader, statement);
    }
    read_rest(store, &first);
    reader_end_extent(reader);
    store_index(store);
    return !store->report->refused;
}
