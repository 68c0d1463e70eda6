/* The piece whose turn it is goes straight out. A later one gathers, and waits once it has gathered much. */
#include "emit/relay.h"

#include "platform/file.h"
#include "platform/pool.h"

void relay_init(Relay *relay, Writer *writer, size_t count, size_t ahead) {
    *relay = (Relay){
        .max_gathered = 1 << 20,
        .writer = writer,
        .style = {.discarding = writer->discarding, .compact = writer->compact, .depth = writer->depth},
        .count = count,
        .is_stopped = writer->error,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .moved_on = PTHREAD_COND_INITIALIZER,
        .legs = allocate_zeroed(ahead, sizeof(Leg)),
        .leg_count = ahead};
}

void relay_free(Relay *relay) {
    for (size_t i = 0; i < relay->leg_count; i++) {
        free(relay->legs[i].text.at);
        free(relay->legs[i].messages.at);
    }
    free(relay->legs);
}

static Leg *leg_of(const Relay *relay, size_t index) {
    return &relay->legs[index % relay->leg_count];
}

/* In the leg's turn, with the lock held. */
static void pass_on(Relay *relay, Leg *leg, Bytes *text) {
    size_t before = leg->messages.count ? leg->messages_at : text->count;
    if (!relay->is_stopped && before)
        write_raw(relay->writer, (Text){text->at, before});
    if (!relay->is_stopped && leg->messages.count) {
        writer_flush(relay->writer);
        progress_clear(relay->progress);
        file_write_all(relay->errors, leg->messages.at, leg->messages.count);
    }
    if (!relay->is_stopped && before < text->count)
        write_raw(relay->writer, (Text){text->at + before, text->count - before});
    (relay->flushes ? writer_flush : writer_relax)(relay->writer);
    text->count = leg->messages.count = 0;
    relay->style.error = relay->writer->error;
    relay->style.discarding = relay->writer->discarding;
    relay->is_stopped |= relay->writer->error != 0;
}

static bool catch_up(Piece *piece, bool waits) {
    Relay *relay = piece->relay;
    pthread_mutex_lock(&relay->lock);
    while (relay->written != piece->index && waits)
        pthread_cond_wait(&relay->moved_on, &relay->lock);
    if (relay->written == piece->index)
        pass_on(relay, leg_of(relay, piece->index), &piece->writer.buffer);
    piece->writer.error = relay->style.error;
    piece->writer.discarding = relay->style.discarding;
    bool goes_on = !relay->is_stopped;
    pthread_mutex_unlock(&relay->lock);
    return goes_on;
}

static void spill(Writer *writer) {
    Piece *piece = (Piece *)writer;
    catch_up(piece, writer->buffer.count > piece->relay->max_gathered);
}

bool relay_await(Piece *piece) {
    return catch_up(piece, true);
}

void relay_say(Piece *piece, Text messages) {
    Leg *leg = leg_of(piece->relay, piece->index);
    if (!messages.size)
        return;
    if (leg->messages.count && leg->messages_at != piece->writer.buffer.count)
        relay_await(piece);
    leg->messages_at = piece->writer.buffer.count;
    bytes_append(&leg->messages, messages.at, messages.size);
}

void relay_stop(Relay *relay) {
    pthread_mutex_lock(&relay->lock);
    relay->is_stopped = true;
    pthread_mutex_unlock(&relay->lock);
}

bool relay_take(Relay *relay, Piece *piece) {
    pthread_mutex_lock(&relay->lock);
    while (relay->taken == relay->written + relay->leg_count) {
        size_t next = relay->written + 1;
        pthread_mutex_unlock(&relay->lock);
        pool_await(&relay->written, next);
        pthread_mutex_lock(&relay->lock);
    }
    bool any = relay->taken < relay->count && !relay->is_stopped;
    if (any) {
        *piece = (Piece){relay->style, relay, relay->taken++};
        piece->writer.buffer = leg_of(relay, piece->index)->text;
        piece->writer.spill = spill;
    }
    pthread_mutex_unlock(&relay->lock);
    return any;
}

void relay_finish(Piece *piece) {
    Relay *relay = piece->relay;
    pthread_mutex_lock(&relay->lock);
    Leg *leg = leg_of(relay, piece->index);
    leg->text = piece->writer.buffer;
    leg->is_finished = true;
    bool was_full = relay->taken == relay->written + relay->leg_count;
    for (; (leg = leg_of(relay, relay->written))->is_finished; relay->written++) {
        leg->is_finished = false;
        pass_on(relay, leg, &leg->text);
    }
    progress_show(relay->progress, "converting", relay->written, relay->count);
    pthread_cond_broadcast(&relay->moved_on);
    pthread_mutex_unlock(&relay->lock);
    if (was_full)
        pool_wake();
}
