/* A pool of threads. Whoever has work starts on it, and idle threads join in; so work may hand out work.
 *
 * A thread enters a pool, and from then on shares its work with that pool's threads. A thread that is in no
 * pool does all its work itself. */
#pragma once

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

enum { MAX_THREADS = 256, MAX_SLICES = 16 };

typedef struct Pool Pool;

/* The thread that enters counts as one of the `threads`; 0 stands for as many as the process may use. The
 * others start when there is work for them. Null if there is no memory. */
Pool *pool_new(size_t threads);
/* Ends the threads and waits for them. No work may be under way. */
void pool_free(Pool *pool);

/* Which pool a thread is in, and whose work it is doing there. */
typedef struct {
    Pool *pool;
    const struct Offer *offer;
} PoolPlace;

/* One thread at a time may enter a pool. Returns where the thread was, for pool_leave(). */
PoolPlace pool_enter(Pool *pool);
void pool_leave(PoolPlace before);

/* How many threads this thread's pool may have. */
size_t pool_size(void);

/* Calls work() on this thread as `worker` 0, and on each thread that joins in with another number below
 * `workers`. It may be that none joins in, so each call must take what is left until nothing is. */
void pool_share(void (*work)(void *context, size_t worker), void *context, size_t workers);

/* For a call of work() that is between two of its tasks. Returns once another thread has raised `counter` to
 * `least` and called pool_wake(). Until then it helps with the work that the others hand out. */
void pool_await(const atomic_size_t *counter, size_t least);
void pool_wake(void);

/* Cuts the range from 0 to `count` into slices, calls work() once for each, and returns their number. That is
 * 1 unless `together`, and at most MAX_SLICES. */
size_t pool_split(void (*work)(void *context, size_t from, size_t to, size_t slice), void *context,
                  size_t count, bool together);
