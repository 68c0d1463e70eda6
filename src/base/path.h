/* Paths as STEP files and archives spell them, with either kind of separator. */
#pragma once

#include "base/text.h"

static inline bool is_path_separator(char c) {
    return c == '/' || c == '\\';
}

/* What follows the last separator. */
Text path_leaf(Text path);
/* The size of a path on this system up to and with its last slash. Accepts null. */
static inline size_t path_folder_size(const char *path) {
    const char *slash = path ? strrchr(path, '/') : NULL;
    return slash ? (size_t)(slash + 1 - path) : 0;
}

/* Whether the path has the ending of an uncompressed Part 21 file. */
bool path_is_plain_step(Text path);
/* Whether the path has the ending of a STEP file in any form. That includes forms that cannot be read, such
 * as x.stp.xz and XML, so that the user is told why such a file is left out. */
bool path_is_step(Text path);
/* "gear" for parts/gear.stp.gz. Missing unless the path is that of a STEP file. */
Text path_step_stem(Text path);
/* Whether -r takes the file for a STEP file. Unlike path_is_step() it leaves out .spf and .stpnc, which in a
 * workshop's folder are programs for machine tools. */
bool path_is_model(Text path);
/* Whether the path ends in .zip, and is not that of a packed STEP file such as x.stp.zip. */
bool path_is_plain_archive(Text path);
/* For a name that -r has found: whether to open the file before its turn, in case it has members. */
bool path_may_be_archive(Text path);
/* Whether it is what macOS adds to folders and archives: a ._ companion for each file, or .DS_Store. */
bool path_is_from_macos(Text path);

/* Takes the first name off a path, with the separator after it. */
Text path_take_name(Text *path);
/* Writes the path in lower case, which takes at most four bytes for each of its own. Returns the end. */
char *path_fold(char *out, Text path);

/* The input "-" is standard input, which has no path; for that this gives null. */
static inline const char *path_of_input(const char *input) {
    return strcmp(input, "-") == 0 ? NULL : input;
}

/* How a message names the file at `path`, which is null for standard input. */
static inline const char *shown_name(const char *path) {
    return path ? path : "<stdin>";
}
