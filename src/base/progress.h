/* How a long step tells how far it has come, and learns that it is no longer wanted. */
#pragma once

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

/* Whoever wants to be told puts one at the start of a struct of their own. */
typedef struct Progress Progress;
struct Progress {
    void (*show)(Progress *progress, const char *step, uint64_t done, uint64_t total);
    atomic_bool is_cancelled; /* show() may set it; all reading of the input then fails */
};

/* Where the `total` is not known it is 0, and `done` counts bytes. A null `progress` does nothing. */
static inline void progress_show(Progress *progress, const char *step, uint64_t done, uint64_t total) {
    if (progress)
        progress->show(progress, step, done, total);
}
