/* Reads the header, and then the records that are always kept. A large file is cut into pieces, which threads
 * take in turn. The start of a piece is only a guess at a boundary between records, so the piece counts only
 * if the reading of the text before it ends exactly there. */
#include "resolve/load.h"

#include "platform/huge_pages.h"
#include "platform/pool.h"

#include <assert.h>
#include <pthread.h>

enum { PIECE_SIZE = 512 << 10, MAX_PIECES = 16, TEST_PIECES = 5, SEARCH_SIZE = 4096 };

typedef struct {
    uint64_t start, stop;
    Reader *reader; /* null once the reading has ended exactly at the start of a later piece */
    Report report;
    Extents extents;
    Batch batch;
    bool is_read;
} InputPiece;

typedef struct {
    Records records;
    Bytes packed;
} SpareBuffers;

typedef struct {
    Store *store;
    InputPiece pieces[MAX_PIECES];
    size_t count;
    atomic_size_t taken;
    pthread_mutex_t lock; /* guards the fields below, and the store */
    size_t joined;
    /* The buffers of pieces that have joined the store, for reuse by pieces that are yet to be read. */
    SpareBuffers spares[MAX_PIECES];
    size_t spare_count;
} FirstPass;

/* Returns the first offset, from `from` to about `to`, that looks like a boundary between records; or 0. */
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

static void cut_pieces(FirstPass *pass) {
    Source *source = pass->store->source;
    source_drain(source); /* spooling first, and then reading with all threads, is the quicker way */
    uint64_t start = reader_offset(pass->pieces->reader), size = source->size - start;
    size_t count =
        pass->store->tuning.always_share ? TEST_PIECES : (size_t)MIN(size / PIECE_SIZE, MAX_PIECES);
    pass->pieces[0].start = start;
    pass->count = 1;
    for (size_t i = 1; i < count; i++) {
        InputPiece *last = &pass->pieces[pass->count - 1];
        uint64_t boundary = guess_boundary(source, start + size / count * i, start + size / count * (i + 1));
        if (boundary > last->start)
            pass->pieces[pass->count++].start = last->stop = boundary;
    }
    pass->pieces[pass->count - 1].stop = UINT64_MAX;
}

/* True if the reader is then at a boundary at `stop`, or at the end of everything. */
static bool read_to(InputPiece *piece, uint64_t stop) {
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

static void join(FirstPass *pass, InputPiece *piece) {
    assert(!piece->reader);
    Store *store = pass->store;
    EACH (extent, piece->extents)
        PUSH(store->extents, *extent);
    free(piece->extents.at);
    piece->extents = (Extents){0};
    report_merge(store->report, &piece->report);
    Batch *batch = &piece->batch;
    if (piece == pass->pieces) { /* assume that all pieces are alike, and that fetching adds half */
        EXPECT(store->records, batch->records.count * pass->count * 3 / 2);
        EXPECT(store->common_block, batch->packed.count * pass->count);
    }
    store_adopt(store, batch);
    records_merge(&store->records, &batch->records);
    if (pass->taken + 1 + pass->spare_count < pass->count) {
        pass->spares[pass->spare_count++] =
            (SpareBuffers){.records = batch->records, .packed = batch->packed};
        batch->records = (Records){0};
        batch->packed = (Bytes){0};
    }
    batch_free(batch);
}

/* Adds to the store the pieces that are next in order, as long as each has ended exactly where the next
 * starts. */
static void finish_piece(FirstPass *pass, InputPiece *piece) {
    pthread_mutex_lock(&pass->lock);
    piece->is_read = true;
    for (InputPiece *next; pass->joined < pass->count && (next = &pass->pieces[pass->joined])->is_read &&
                           !next->reader && !pass->store->report->refused;
         pass->joined++)
        join(pass, next);
    pthread_mutex_unlock(&pass->lock);
}

static void start_piece(FirstPass *pass, InputPiece *piece) {
    const Store *store = pass->store;
    pthread_mutex_lock(&pass->lock);
    SpareBuffers spare = pass->spare_count ? pass->spares[--pass->spare_count] : (SpareBuffers){0};
    piece->batch = (Batch){.records = spare.records, .packed = spare.packed};
    pthread_mutex_unlock(&pass->lock);
    piece->reader = reader_new(store->source, &piece->report, store->schema, store->tuning.framer);
    piece->reader->extents = &piece->extents;
    piece->reader->skimmer.census = &piece->batch.skipped;
    reader_seek(piece->reader, piece->start, piece->stop);
}

static void read_pieces(void *context, size_t worker) {
    FirstPass *pass = context;
    const Store *store = pass->store;
    for (size_t i = worker ? ++pass->taken : 0; i < pass->count && !store->report->refused;
         i = ++pass->taken) {
        InputPiece *piece = &pass->pieces[i];
        if (i) {
            progress_show(worker ? NULL : store->source->progress, "reading", i, pass->count);
            start_piece(pass, piece);
        }
        read_to(piece, piece->stop);
        finish_piece(pass, piece);
    }
}

/* If a reader ran past the next piece's start, that start was a wrong guess. The reader then reads the next
 * piece's text too, and the first reading of that text is dropped. */
static void join_the_rest(FirstPass *pass) {
    for (size_t i = pass->joined; i < pass->count && !pass->store->report->refused; i++) {
        InputPiece *piece = &pass->pieces[i];
        while (piece->reader) {
            assert(i + 1 < pass->count); /* reading to the last piece's stop always ends the reader */
            read_to(piece, pass->pieces[++i].stop);
        }
        join(pass, piece);
    }
}

static void read_header(FirstPass *pass) {
    Reader *reader = pass->pieces->reader;
    for (const Statement *statement;
         reader->envelope.section != IN_DATA && (statement = reader_next(reader));) {
        if (statement->kind == S_KEYWORD)
            header_read(&pass->store->header, statement, &pass->store->evidence);
        else
            batch_add(&pass->pieces->batch, reader, statement);
    }
    pass->store->schema = reader->envelope.schema;
}

bool store_load(Store *store, Source *source, Tuning tuning) {
    *store = (Store){.source = source, .report = source->report, .tuning = tuning};
    FirstPass *pass = allocate_zeroed(1, sizeof *pass);
    pass->store = store;
    pthread_mutex_init(&pass->lock, NULL);
    Reader *first = pass->pieces->reader = reader_new(source, source->report, (Schema){0}, tuning.framer);
    first->extents = &pass->pieces->extents;
    first->skimmer.census = &pass->pieces->batch.skipped;

    read_header(pass);
    cut_pieces(pass);
    for (size_t i = 0; i < pass->count; i++)
        report_init(&pass->pieces[i].report, store->report->strict);
    pool_share(read_pieces, pass, pass->count);
    join_the_rest(pass);
    for (InputPiece *piece = pass->pieces; piece < pass->pieces + pass->count; piece++) {
        reader_free(piece->reader);
        report_free(&piece->report);
        batch_free(&piece->batch);
        free(piece->extents.at);
    }
    pthread_mutex_destroy(&pass->lock);
    for (SpareBuffers *spare = pass->spares; spare < pass->spares + pass->spare_count; spare++) {
        free(spare->records.at);
        free(spare->packed.at);
    }
    free(pass);
    store_index(store);
    return !store->report->refused;
}
