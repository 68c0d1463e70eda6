#include "base/progress.h"

#include <stdio.h>
#include <time.h>

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

void progress_start(Progress *progress) {
    if (progress)
        *progress = (Progress){.name = "", .due = now() + 1};
}

void progress_show(Progress *progress, const char *step, uint64_t done, uint64_t total) {
    if (!progress || now() < progress->due)
        return;
    progress->due = now() + 0.2;
    progress->shown = true;
    double amount = total ? 100 * (double)done / (double)total : (double)done / 1e6;
    fprintf(stderr, "\rstp2json: %s: %s, %.0f%s\033[K", progress->name, step, amount, total ? "%" : " MB");
}

void progress_clear(Progress *progress) {
    if (!progress || !progress->shown)
        return;
    fputs("\r\033[K", stderr);
    progress->shown = false;
}
