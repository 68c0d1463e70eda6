/* Going through the files under a folder, in byte order of their paths. */
#pragma once

#include "base/text.h"

typedef struct {
    const char *path; /* lasts for the visit */
    uint64_t size;
    /* An errno value, or 0. If it is set, `path` is a folder that cannot be listed. */
    int error;
    size_t later; /* how many files are known to come after this one */
} TreeFile;

typedef struct {
    bool (*is_wanted)(Text name);                       /* of a file */
    bool (*visit)(void *context, const TreeFile *file); /* false ends the walk */
    void *context;
} TreeVisitor;

/* `folder` ends with a slash. Links to folders are passed over, and so are pipes, sockets and devices. A link
 * that leads nowhere is visited, so that the failure to open it is seen. */
void tree_walk(const char *folder, const TreeVisitor *visitor);

typedef enum { PATH_IS_FILE, PATH_IS_FOLDER, PATH_IS_OTHER } PathKind;

/* What `path` leads to. A pipe, a device and what is not there are all PATH_IS_OTHER. */
PathKind tree_kind_of(const char *path);
