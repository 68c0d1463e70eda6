/* Text that several threads write in pieces, and that comes out in order. */
#pragma once

#include "base/progress.h"
#include "emit/writer.h"

#include <pthread.h>
#include <stdatomic.h>

/* What a piece has gathered. */
typedef struct {
    Bytes text, messages;
    size_t messages_at; /* their place in the text */
    bool is_finished;
} Leg;

typedef struct {
    /* For the user to set, after relay_init(). */
    int errors;          /* the descriptor for messages */
    Progress *progress;  /* or null */
    bool flushes;        /* what is passed on is not kept back in the writer */
    size_t max_gathered; /* by a piece before its turn */

    Writer *writer; /* only for the piece whose turn it is */
    Writer style;   /* with its `error` and `discarding` as they last were */
    size_t count, taken;
    atomic_size_t written;
    bool is_stopped;
    pthread_mutex_t lock;
    pthread_cond_t moved_on;
    Leg *legs; /* a ring */
    size_t leg_count;
} Relay;

/* One thread's piece. Write it to `writer`, which is laid out like the relay's. */
typedef struct {
    Writer writer;
    Relay *relay;
    size_t index;
} Piece;

/* No piece starts more than `ahead` after the one whose turn it is, which bounds the memory. */
void relay_init(Relay *relay, Writer *writer, size_t count, size_t ahead);
void relay_free(Relay *relay);
/* Takes the next piece. False when there is none, or the relay has stopped, as it does if writing fails. */
bool relay_take(Relay *relay, Piece *piece);
void relay_finish(Piece *piece);

/* Has `messages` printed after what the piece has written so far. */
void relay_say(Piece *piece, Text messages);
/* Waits for the piece's turn, and passes on what it has. False if the relay has stopped. */
bool relay_await(Piece *piece);
/* In a piece's turn: nothing more comes out. */
void relay_stop(Relay *relay);
