/* Finding the files that an input refers to, without ever leaving its folder. */
#pragma once

#include "base/table.h"

#include <limits.h>
#include <pthread.h>

typedef enum { FOUND, MISSING, OUTSIDE } Finding;

/* The input's folder and those below it, each listed at most once. Threads may share them. */
typedef struct {
    char *root; /* a real path with no slash at the end; owned */
    pthread_mutex_t lock;
    Arena arena;
    Table listed;    /* the folders' paths */
    Table spellings; /* maps a folder's path and a name in lower case to 1 + its index in `names` */
    Texts names;
} Folders;

/* `root` is empty, for the working folder, or ends with a slash. False if there is no such folder. */
bool folders_init(Folders *folders, Text root);
/* Does nothing if they are zeroed. */
void folders_free(Folders *folders);

/* `path` is a real path with no slash at the end. It starts as the folder to look from and, if the result
 * is FOUND, ends as a regular file below the root. `reference` may have Windows separators and any letter
 * case. Nothing outside the root is opened or listed. */
Finding folders_find(Folders *folders, char path[PATH_MAX], Text reference);

/* The same by the names alone, for files that are not on the disk. `path` starts as a folder, which is empty
 * or ends with a slash, and its first `root_size` bytes are the root. FOUND means only that the result is
 * below the root. It has no "." or ".." after the root. */
Finding path_resolve(char path[PATH_MAX], size_t root_size, Text reference);
