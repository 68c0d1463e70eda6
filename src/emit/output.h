/* -o: a file that appears whole or not at all. */
#pragma once

#include <stdbool.h>
#include <sys/types.h>

typedef struct {
    int descriptor; /* to write to */
    char *path;     /* null for a device or a pipe, which is written directly */
    mode_t mode;
    bool linkable;
} Output;

/* Both leave the reason for a failure in errno. Call output_close() whatever happens. */
bool output_open(Output *output, const char *path);
bool output_commit(Output *output);
void output_close(Output *output);
