/* Text that several threads write in pieces, and that comes out in order. */
#pragma once

#include "base/progress.h"
#include "emit/writer.h"

#include <pthread.h>

/* What a piece has written before its turn. */
typedef struct {
    Bytes text;
    VECTOR(void *) notices; /* see relay_notify() */
    size_t notices_at;      /* their place in the text */
    bool is_finished;
} HeldPiece;

typedef struct {
    /* For the user to set, after relay_init(). */
    void (*deliver)(void *notice,
                    bool is_wanted); /* takes over a notice; unwanted if the relay has stopped */
    Progress *progress;              /* or null */
    bool flushes;                    /* what is passed on is not kept back in the writer */
    size_t max_held;                 /* bytes that a piece may write before it waits for its turn */

    Writer *writer; /* only for the piece whose turn it is */
    Writer style;   /* that a piece's writer starts as, with the `error` as it last was */
    size_t count, taken;
    atomic_size_t written;
    bool is_stopped;
    pthread_mutex_t lock;
    pthread_cond_t moved_on;
    HeldPiece *held; /* a ring */
    size_t held_count;
} Relay;

/* One thread's piece. Write it to `writer`, which is laid out like the relay's. */
typedef struct {
    Writer writer;
    Relay *relay;
    size_t index;
} Piece;

/* No piece starts more than `ahead` after the piece whose turn it is, which bounds the memory. */
void relay_init(Relay *relay, Writer *writer, size_t count, size_t ahead);
void relay_free(Relay *relay);

/* Takes the next piece. False when there is none, or the relay has stopped, as it does if writing fails. */
bool relay_take(Relay *relay, Piece *piece);
void relay_finish(Piece *piece);

/* Has `notice` delivered once all that the piece has written so far is out. */
void relay_notify(Piece *piece, void *notice);
/* Waits for the piece's turn, and passes on what it has. False if the relay has stopped. */
bool relay_await(Piece *piece);
/* In a piece's turn: nothing more comes out. */
void relay_stop(Relay *relay);
