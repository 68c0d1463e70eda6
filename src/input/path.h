/* Paths as STEP files and archives spell them, with either kind of separator. */
#pragma once

#include "base/text.h"

static inline bool is_path_separator(char c) {
    return c == '/' || c == '\\';
}

/* What follows the last separator. */
Text path_leaf(Text path);
/* Whether it ends as the name of a STEP file does. */
bool path_is_step(Text path);
