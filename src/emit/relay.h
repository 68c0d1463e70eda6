/* Text that several threads write in pieces, and that comes out in order. */
#pragma once

#include "emit/writer.h"

#include <pthread.h>

enum { RELAY_SLOTS = 4 };

typedef struct Relay Relay;

/* One thread's piece. Write it to `writer`, which is laid out like the relay's. */
typedef struct {
    Writer writer;
    Relay *relay;
    size_t index;
} Piece;

struct Relay {
    Writer *writer;
    Writer style;
    size_t count, taken, written;
    pthread_mutex_t lock;
    pthread_cond_t moved_on;
    Bytes slots[RELAY_SLOTS]; /* the pieces that are finished and wait for their turn */
    bool ready[RELAY_SLOTS];
};

void relay_init(Relay *relay, Writer *writer, size_t count);
void relay_free(Relay *relay);
/* Takes the next piece. False when there is none, or writing has failed. */
bool relay_take(Relay *relay, Piece *piece);
void relay_finish(Piece *piece);
