/* Paths as STEP files and archives spell them, with either kind of separator. */
#pragma once

#include "base/text.h"

static inline bool is_path_separator(char c) {
    return c == '/' || c == '\\';
}

/* What follows the last separator. */
Text path_leaf(Text path);
/* Whether the path has the ending of an uncompressed Part 21 file. */
bool path_is_plain_step(Text path);
/* Whether the path has the ending of a STEP file in any form. That includes forms that cannot be read, such
 * as x.stp.xz and XML, so that the user is told why such a file is left out. */
bool path_is_step(Text path);

/* The input "-" is standard input, which has no path; for that this gives null. */
static inline const char *path_of_input(const char *input) {
    return strcmp(input, "-") == 0 ? NULL : input;
}

/* How a message names the file at `path`, which is null for standard input. */
static inline const char *shown_name(const char *path) {
    return path ? path : "<stdin>";
}
