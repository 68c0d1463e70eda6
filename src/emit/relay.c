/* The piece whose turn it is goes straight out. A later one gathers, and waits once it has gathered much. */
#include "emit/relay.h"

enum { MOST_GATHERED = 1 << 20 };

void relay_init(Relay *relay, Writer *writer, size_t count) {
    *relay = (Relay){.writer = writer,
                     .count = count,
                     .lock = PTHREAD_MUTEX_INITIALIZER,
                     .moved_on = PTHREAD_COND_INITIALIZER};
    relay->style = (Writer){.compact = writer->compact, .depth = writer->depth};
}

void relay_free(Relay *relay) {
    for (size_t i = 0; i < RELAY_SLOTS; i++)
        free(relay->slots[i].at);
}

/* With the lock held. */
static void pass_on(Relay *relay, Bytes *text) {
    write_raw(relay->writer, (Text){text->at, text->count});
    writer_relax(relay->writer);
    text->count = 0;
}

static void spill(Writer *writer) {
    Piece *piece = (Piece *)writer;
    Relay *relay = piece->relay;
    pthread_mutex_lock(&relay->lock);
    while (relay->written != piece->index && writer->buffer.count > MOST_GATHERED)
        pthread_cond_wait(&relay->moved_on, &relay->lock);
    if (relay->written == piece->index)
        pass_on(relay, &writer->buffer);
    writer->error = relay->writer->error;
    writer->discarding = relay->writer->discarding;
    pthread_mutex_unlock(&relay->lock);
}

bool relay_take(Relay *relay, Piece *piece) {
    pthread_mutex_lock(&relay->lock);
    while (relay->taken == relay->written + RELAY_SLOTS)
        pthread_cond_wait(&relay->moved_on, &relay->lock);
    bool any = relay->taken < relay->count && !relay->writer->error;
    if (any) {
        *piece = (Piece){relay->style, relay, relay->taken++};
        piece->writer.buffer = relay->slots[piece->index % RELAY_SLOTS];
        piece->writer.spill = spill;
        piece->writer.discarding = relay->writer->discarding;
    }
    pthread_mutex_unlock(&relay->lock);
    return any;
}

void relay_finish(Piece *piece) {
    Relay *relay = piece->relay;
    pthread_mutex_lock(&relay->lock);
    relay->slots[piece->index % RELAY_SLOTS] = piece->writer.buffer;
    relay->ready[piece->index % RELAY_SLOTS] = true;
    for (size_t slot; relay->ready[slot = relay->written % RELAY_SLOTS]; relay->written++) {
        relay->ready[slot] = false;
        pass_on(relay, &relay->slots[slot]);
    }
    pthread_cond_broadcast(&relay->moved_on);
    pthread_mutex_unlock(&relay->lock);
}
