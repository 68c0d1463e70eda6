/* The command line. */
#pragma once

#include "assembly/densities.h"
#include "model/model.h"

enum { STATUS_OK, STATUS_INCOMPLETE, STATUS_REFUSED };

typedef enum { VIEW_DEFINITIONS, VIEW_BOM, VIEW_TREE, VIEW_PMI, VIEW_ENTITIES, VIEW_CHANGES } View;

typedef struct {
    View view;
    bool csv, html, compact, lines, strict, quiet, follow, geometry, notes;
    GivenDensities densities;
    const char *output, *encoding;
    const char *old;           /* the input of --diff */
    const char *const *inputs; /* "-" is standard input */
    size_t input_count;
    size_t threads; /* or 0, for as many as there are cores */
    Tuning tuning;
} Options;

/* Null for standard input. */
static inline const char *path_of_input(const char *input) {
    return strcmp(input, "-") == 0 ? NULL : input;
}

/* False if there is nothing more to do: help or an error has been printed, and `status` is set. */
bool options_parse(Options *options, int argc, char **argv, int *status);
void options_free(Options *options);
