/* Finding the files that an input refers to, without ever leaving its folder. */
#pragma once

#include "base/table.h"

#include <limits.h>

typedef enum { FOUND, MISSING, OUTSIDE } Finding;

/* The input's folder and those below it, each listed at most once. Set `root` and zero the rest. */
typedef struct {
    char *root; /* a real path with no slash at the end; owned */
    Arena arena;
    Table listed;    /* the folders' paths */
    Table spellings; /* for a folder's path and a name in lower case, one more than its place in `names` */
    Texts names;
} Folders;

void folders_free(Folders *folders);

/* `path` is a real path with no slash at the end. It starts as the folder to look from and, if the result
 * is FOUND, ends as a regular file below the root. `reference` may have Windows separators and any letter
 * case. Nothing outside the root is opened or listed. */
Finding folders_find(Folders *folders, char path[PATH_MAX], Text reference);
