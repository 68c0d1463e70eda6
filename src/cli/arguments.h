/* The command line. */
#pragma once

#include "base/memory.h"
#include "engine/stp2json.h"

enum { EXIT_REFUSED = 2 };

typedef VECTOR(const char *) Words;

typedef struct {
    stp2json_options options;
    const char *const *inputs; /* "-" is standard input */
    size_t input_count;
    const char *output_path; /* null for standard output */
    size_t threads;          /* or 0, for as many as there are cores */
    bool quiet;
    Words densities, set_densities; /* that the options point to */
} Arguments;

/* False if there is nothing more to do: help or an error has been printed, and `status` is set. Whether the
 * options go together is for the engine to say. */
bool arguments_parse(Arguments *arguments, int argc, char **argv, int *status);
void arguments_free(Arguments *arguments);
