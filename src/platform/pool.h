/* The process's threads. Whoever has work starts on it, and idle threads join in; so work may hand out work.
 */
#pragma once

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

enum { MAX_THREADS = 256, MAX_SLICES = 16 };

/* Before any work. The caller counts as one; 0 stands for as many as the process may use. */
void pool_set_size(size_t threads);
size_t pool_size(void);

/* Calls work() on this thread with `worker` 0, and on each that joins with another worker below `workers`.
 * None may join, so each call must take what is left until nothing is. */
void pool_share(void (*work)(void *context, size_t worker), void *context, size_t workers);

/* For a call of work() that is between two of its tasks. Returns once another has raised `counter` to `least`
 * and called pool_wake(), and until then helps with the work that the others hand out. */
void pool_await(const atomic_size_t *counter, size_t least);
void pool_wake(void);

/* Calls work() once for each part of the range from 0 to `count`, and returns the number of parts: one unless
 * `together`, and at most MAX_SLICES. */
size_t pool_split(void (*work)(void *context, size_t from, size_t to, size_t part), void *context,
                  size_t count, bool together);
