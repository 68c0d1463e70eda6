/* The options of a conversion, once they are checked and all that they imply is filled in. */
#pragma once

#include "assembly/densities.h"
#include "base/path.h"
#include "engine/output.h"

typedef struct {
    const Output *output;
    const char *const *inputs;
    size_t input_count;
    const char *old; /* the input of --diff */
    const char *encoding;
    GivenDensities densities;
    bool compact, lines, csv, strict, follow, recursive, geometry, notes, for_terminal;
    Tuning tuning;
} Settings;
