/* Finding the files that an input refers to, without ever leaving its folder. */
#pragma once

#include "base/text.h"

#include <limits.h>

typedef enum { FOUND, MISSING, OUTSIDE } Finding;

/* `root`, and `path` before and after, are real paths with no slash at the end. `path` starts as the
 * folder to look from and, if the result is FOUND, ends as a regular file below `root`. `reference` may
 * have Windows separators and any letter case. Nothing outside `root` is opened or listed. */
Finding folder_find(const char *root, char path[PATH_MAX], Text reference);

/* What follows the last separator of either kind. */
Text path_leaf(Text path);
