/* Passes pieces on in order. The piece whose turn it is goes straight out. A later piece is held, and its
 * thread waits once it holds much. */
#include "emit/relay.h"

#include "platform/pool.h"

#include <assert.h>

void relay_init(Relay *relay, Writer *writer, size_t count, size_t ahead) {
    *relay = (Relay){.max_held = 1 << 20,
                     .writer = writer,
                     .style = {.compact = writer->compact, .depth = writer->depth},
                     .count = count,
                     .is_stopped = writer->error,
                     .lock = PTHREAD_MUTEX_INITIALIZER,
                     .moved_on = PTHREAD_COND_INITIALIZER,
                     .held = allocate_zeroed(ahead, sizeof(HeldPiece)),
                     .held_count = ahead};
}

void relay_free(Relay *relay) {
    assert(relay->written == relay->taken);
    for (size_t i = 0; i < relay->held_count; i++) {
        free(relay->held[i].text.at);
        free(relay->held[i].notices.at);
    }
    free(relay->held);
}

static HeldPiece *held_at(const Relay *relay, size_t index) {
    return &relay->held[index % relay->held_count];
}

/* In the piece's turn, with the lock held. */
static void pass_on(Relay *relay, HeldPiece *held, Bytes *text) {
    size_t before = held->notices.count ? held->notices_at : text->count;
    if (!relay->is_stopped && before)
        write_raw(relay->writer, (Text){text->at, before});
    if (!relay->is_stopped && held->notices.count)
        writer_flush(relay->writer);
    EACH (notice, held->notices)
        relay->deliver(*notice, !relay->is_stopped);
    if (!relay->is_stopped && before < text->count)
        write_raw(relay->writer, (Text){text->at + before, text->count - before});
    (relay->flushes ? writer_flush : writer_relax)(relay->writer);
    text->count = held->notices.count = 0;
    relay->style.error = relay->writer->error;
    relay->is_stopped |= relay->writer->error != 0;
}

static bool catch_up(Piece *piece, bool waits) {
    Relay *relay = piece->relay;
    pthread_mutex_lock(&relay->lock);
    while (relay->written != piece->index && waits)
        pthread_cond_wait(&relay->moved_on, &relay->lock);
    if (relay->written == piece->index)
        pass_on(relay, held_at(relay, piece->index), &piece->writer.buffer);
    piece->writer.error = relay->style.error;
    bool goes_on = !relay->is_stopped;
    pthread_mutex_unlock(&relay->lock);
    return goes_on;
}

static void offer_text(Writer *writer) {
    Piece *piece = (Piece *)writer;
    catch_up(piece, writer->buffer.count > piece->relay->max_held);
}

bool relay_await(Piece *piece) {
    return catch_up(piece, true);
}

void relay_notify(Piece *piece, void *notice) {
    HeldPiece *held = held_at(piece->relay, piece->index);
    if (held->notices.count && held->notices_at != piece->writer.buffer.count)
        relay_await(piece); /* there is room to remember only one place */
    held->notices_at = piece->writer.buffer.count;
    PUSH(held->notices, notice);
}

void relay_stop(Relay *relay) {
    pthread_mutex_lock(&relay->lock);
    relay->is_stopped = true;
    pthread_mutex_unlock(&relay->lock);
}

bool relay_take(Relay *relay, Piece *piece) {
    pthread_mutex_lock(&relay->lock);
    while (relay->taken == relay->written + relay->held_count) {
        size_t next = relay->written + 1;
        pthread_mutex_unlock(&relay->lock);
        pool_await(&relay->written, next);
        pthread_mutex_lock(&relay->lock);
    }
    bool any = relay->taken < relay->count && !relay->is_stopped;
    if (any) {
        *piece = (Piece){.writer = relay->style, .relay = relay, .index = relay->taken++};
        piece->writer.buffer = held_at(relay, piece->index)->text;
        piece->writer.divert = offer_text;
    }
    pthread_mutex_unlock(&relay->lock);
    return any;
}

void relay_finish(Piece *piece) {
    Relay *relay = piece->relay;
    pthread_mutex_lock(&relay->lock);
    HeldPiece *held = held_at(relay, piece->index);
    held->text = piece->writer.buffer;
    held->is_finished = true;
    bool was_full = relay->taken == relay->written + relay->held_count;
    for (; (held = held_at(relay, relay->written))->is_finished; relay->written++) {
        held->is_finished = false;
        pass_on(relay, held, &held->text);
    }
    progress_show(relay->progress, "converting", relay->written, relay->count);
    pthread_cond_broadcast(&relay->moved_on);
    pthread_mutex_unlock(&relay->lock);
    if (was_full)
        pool_wake();
}
