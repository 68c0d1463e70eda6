/* The command line. */
#pragma once

#include "model/masses.h"

enum { STATUS_OK, STATUS_INCOMPLETE, STATUS_REFUSED };

typedef enum { VIEW_DEFINITIONS, VIEW_BOM, VIEW_TREE, VIEW_PMI, VIEW_ENTITIES } View;

typedef struct {
    View view;
    bool csv, compact, lines, strict, quiet, follow, geometry;
    GivenDensities densities;
    const char *output, *encoding;
    const char *const *inputs; /* "-" is standard input */
    size_t input_count;
    Tuning tuning;
} Options;

/* False if there is nothing more to do: help or an error has been printed, and `status` is set. */
bool options_parse(Options *options, int argc, char **argv, int *status);
void options_free(Options *options);
