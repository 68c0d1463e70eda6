/* A large file is read in pieces, which threads take as they come. A piece starts
 * at a guess, and counts only if the reading before it ends exactly there. */
#include "resolve/load.h"

#include "platform/huge_pages.h"
#include "platform/pool.h"

#include <pthread.h>

enum { PIECE_SIZE = 512 << 10, MAX_PIECES = 16, TEST_PIECES = 5, SEARCH_SIZE = 4096 };

typedef struct {
    uint64_t start, stop;
    Reader *reader; /* kept only if it has not met the next piece */
    Report report;
    Extents extents;
    Batch batch;
    bool is_read;
} Piece;

typedef struct {
    Records records;
    Bytes packed;
} Room;

typedef struct {
    Store *store;
    Piece pieces[MAX_PIECES];
    size_t count;
    atomic_size_t taken;
    pthread_mutex_t lock; /* for the rest, and for the store */
    size_t joined;
    /* The room of pieces that have joined, for those that are yet to be read. */
    Room spares[MAX_PIECES];
    size_t spare_count;
} Loader;

/* What looks like a boundary between records, from `from` to about `to`; or 0. */
static uint64_t guess_boundary(Source *source, uint64_t from, uint64_t to) {
    char text[SEARCH_SIZE + 1];
    for (size_t size; from < to && (size = source_read_all(source, from, text, SEARCH_SIZE)); from += size) {
        text[size] = '\0';
        for (const char *at = text; (at = memchr(at, ';', size - (size_t)(at - text)));) {
            at++;
            if (lexer_next(&(Lexer){.cursor = at, .limit = text + size}) == T_ID)
                return from + (uint64_t)(at - text);
        }
    }
    return 0;
}

static void cut_pieces(Loader *loader) {
    Source *source = loader->store->source;
    source_drain(source); /* spooling first, and then reading with all threads, is the quicker way */
    uint64_t start = reader_offset(loader->pieces->reader), size = source->size - start;
    size_t count =
        loader->store->tuning.always_share ? TEST_PIECES : (size_t)MIN(size / PIECE_SIZE, MAX_PIECES);
    loader->pieces[0].start = start;
    loader->count = 1;
    for (size_t i = 1; i < count; i++) {
        Piece *last = &loader->pieces[loader->count - 1];
        uint64_t boundary = guess_boundary(source, start + size / count * i, start + size / count * (i + 1));
        if (boundary > last->start)
            loader->pieces[loader->count++].start = last->stop = boundary;
    }
    loader->pieces[loader->count - 1].stop = UINT64_MAX;
}

/* True if the reader is then at a boundary at `stop`, or at the end of everything. */
static bool read_to(Piece *piece, uint64_t stop) {
    Reader *reader = piece->reader;
    reader_stop_at(reader, stop);
    batch_fill(&piece->batch, reader);
    bool met = stop == UINT64_MAX || (reader->envelope.section == IN_DATA && reader_offset(reader) == stop);
    if (met) {
        reader_end_extent(reader);
        batch_sort(&piece->batch);
        reader_free(reader);
        piece->reader = NULL;
    }
    return met;
}

static void join(Loader *loader, Piece *piece) {
    Store *store = loader->store;
    EACH (extent, piece->extents)
        PUSH(store->extents, *extent);
    free(piece->extents.at);
    piece->extents = (Extents){0};
    report_merge(store->report, &piece->report);
    Batch *batch = &piece->batch;
    if (piece == loader->pieces) { /* as if all were like this one, and half as many records were fetched */
        EXPECT(store->records, batch->records.count * loader->count * 3 / 2);
        EXPECT(store->shelf, batch->packed.count * loader->count);
    }
    store_adopt(store, batch);
    records_merge(&store->records, &batch->records);
    if (loader->taken + 1 + loader->spare_count < loader->count) {
        loader->spares[loader->spare_count++] = (Room){.records = batch->records, .packed = batch->packed};
        batch->records = (Records){0};
        batch->packed = (Bytes){0};
    }
    batch_free(batch);
}

/* Joins the pieces that are next in line, as long as each has met the one after it. */
static void finish_piece(Loader *loader, Piece *piece) {
    pthread_mutex_lock(&loader->lock);
    piece->is_read = true;
    for (Piece *next; loader->joined < loader->count && (next = &loader->pieces[loader->joined])->is_read &&
                      !next->reader && !loader->store->report->refused;
         loader->joined++)
        join(loader, next);
    pthread_mutex_unlock(&loader->lock);
}

static void start_piece(Loader *loader, Piece *piece) {
    const Store *store = loader->store;
    pthread_mutex_lock(&loader->lock);
    Room room = loader->spare_count ? loader->spares[--loader->spare_count] : (Room){0};
    piece->batch = (Batch){.records = room.records, .packed = room.packed};
    pthread_mutex_unlock(&loader->lock);
    piece->reader = reader_new(store->source, &piece->report, store->schema, store->tuning.framer);
    piece->reader->extents = &piece->extents;
    piece->reader->skimmer.census = &piece->batch.skipped;
    reader_seek(piece->reader, piece->start, piece->stop);
}

static void read_pieces(void *context, size_t worker) {
    Loader *loader = context;
    const Store *store = loader->store;
    for (size_t i = worker ? ++loader->taken : 0; i < loader->count && !store->report->refused;
         i = ++loader->taken) {
        Piece *piece = &loader->pieces[i];
        if (i) {
            progress_show(worker ? NULL : store->source->progress, "reading", i, loader->count);
            start_piece(loader, piece);
        }
        read_to(piece, piece->stop);
        finish_piece(loader, piece);
    }
}

/* A reader that ran past the next piece's start takes that piece's place. */
static void join_the_rest(Loader *loader) {
    for (size_t i = loader->joined; i < loader->count && !loader->store->report->refused; i++) {
        Piece *piece = &loader->pieces[i];
        while (piece->reader)
            read_to(piece, loader->pieces[++i].stop);
        join(loader, piece);
    }
}

static void read_header(Loader *loader) {
    Reader *reader = loader->pieces->reader;
    for (const Statement *statement;
         reader->envelope.section != IN_DATA && (statement = reader_next(reader));) {
        if (statement->kind == S_KEYWORD)
            header_read(&loader->store->header, statement, &loader->store->evidence);
        else
            batch_add(&loader->pieces->batch, reader, statement);
    }
    loader->store->schema = reader->envelope.schema;
}

bool store_load(Store *store, Source *source, Tuning tuning) {
    *store = (Store){.source = source, .report = source->report, .tuning = tuning};
    Loader *loader = allocate_zeroed(1, sizeof *loader);
    loader->store = store;
    pthread_mutex_init(&loader->lock, NULL);
    Reader *first = loader->pieces->reader = reader_new(source, source->report, (Schema){0}, tuning.framer);
    first->extents = &loader->pieces->extents;
    first->skimmer.census = &loader->pieces->batch.skipped;

    read_header(loader);
    cut_pieces(loader);
    for (size_t i = 0; i < loader->count; i++)
        report_init(&loader->pieces[i].report, store->report->strict);
    pool_share(read_pieces, loader, loader->count);
    join_the_rest(loader);
    for (Piece *piece = loader->pieces; piece < loader->pieces + loader->count; piece++) {
        reader_free(piece->reader);
        report_free(&piece->report);
        batch_free(&piece->batch);
        free(piece->extents.at);
    }
    pthread_mutex_destroy(&loader->lock);
    for (Room *room = loader->spares; room < loader->spares + loader->spare_count; room++) {
        free(room->records.at);
        free(room->packed.at);
    }
    free(loader);
    store_index(store);
    return !store->report->refused;
}
