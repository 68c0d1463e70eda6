/* Paths as STEP files and archives spell them, with either kind of separator. */
#pragma once

#include "base/text.h"

static inline bool is_path_separator(char c) {
    return c == '/' || c == '\\';
}

/* What follows the last separator. */
Text path_leaf(Text path);
/* Whether it ends as the name of a Part 21 file that is not compressed does. */
bool path_is_plain_step(Text path);
/* The same for a STEP file in any form. That includes forms that cannot be read, such as x.stp.xz and XML, so
 * that whoever is led to one is told why it is left out. */
bool path_is_step(Text path);
