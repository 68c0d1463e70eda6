/* The options of a conversion, once they are checked and all that they imply is filled in. */
#pragma once

#include "assembly/densities.h"
#include "engine/output.h"

typedef struct {
    const Output *output;
    const char *const *inputs;
    size_t input_count;
    const char *old; /* the input of --diff */
    const char *encoding;
    GivenDensities densities;
    bool compact, lines, csv, strict, follow, geometry, notes, for_terminal;
    Tuning tuning;
} Settings;

/* Null for standard input. */
static inline const char *path_of_input(const char *input) {
    return strcmp(input, "-") == 0 ? NULL : input;
}

/* For a message. */
static inline const char *shown_name(const char *path) {
    return path ? path : "<stdin>";
}
