/* A line on the terminal that appears once the work has taken a second. */
#pragma once

#include <stdatomic.h>
#include <stdint.h>

typedef struct {
    double due; /* the time at which it is next drawn */
    atomic_bool is_shown;
} ProgressLine;

void progress_line_start(ProgressLine *line);
/* Shows a percentage or, where `total` is 0, `done` as megabytes. */
void progress_line_show(ProgressLine *line, const char *subject, const char *step, uint64_t done,
                        uint64_t total);
/* Call this before anything else is printed on the terminal. It allocates nothing. */
void progress_line_clear(ProgressLine *line);
