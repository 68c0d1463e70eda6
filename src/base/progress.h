/* A line on the terminal that appears once the work has taken a second. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* For one thread. Every function accepts NULL, which stands for "show nothing". */
typedef struct {
    const char *name; /* safe to print */
    double due;
    bool shown;
} Progress;

void progress_start(Progress *progress);
/* Shows a percentage or, where `total` is 0, `done` as megabytes. */
void progress_show(Progress *progress, const char *step, uint64_t done, uint64_t total);
void progress_clear(Progress *progress);
