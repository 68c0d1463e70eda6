/* -o: a file that appears whole or not at all. */
#pragma once

#include <limits.h>
#include <stdbool.h>
#include <sys/stat.h>

typedef struct {
    int descriptor; /* to write to */
    bool direct;    /* a device, a pipe or an inherited descriptor: there is nothing to put in place */
    char path[PATH_MAX];
    bool replaces; /* there is an `old` file */
    struct stat old;
} OutputFile;

/* Both leave the reason for a failure in errno. Call output_close() whatever happens. */
bool output_open(OutputFile *output, const char *path);
bool output_commit(OutputFile *output);
void output_close(OutputFile *output);
