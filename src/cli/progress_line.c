/* Draws the line over itself on standard error, five times a second at most. */
#include "cli/progress_line.h"

#include "base/text.h"

#include <stdio.h>
#include <time.h>

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

void progress_line_start(ProgressLine *line) {
    *line = (ProgressLine){.due = now() + 1};
}

void progress_line_show(ProgressLine *line, const char *subject, const char *step, uint64_t done,
                        uint64_t total) {
    if (now() < line->due)
        return;
    line->due = now() + 0.2;
    line->is_shown = true;
    char *name = utf8_escaped_copy(subject, true);
    double amount = total ? 100 * (double)done / (double)total : (double)done / 1e6;
    fprintf(stderr, "\rstp2json: %s: %s, %.0f%s\033[K", name, step, amount, total ? "%" : " MB");
    free(name);
}

void progress_line_clear(ProgressLine *line) {
    if (atomic_exchange(&line->is_shown, false))
        fputs("\r\033[K", stderr);
}
