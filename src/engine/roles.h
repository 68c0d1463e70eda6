/* -r with --follow: which of the files that were found are read as components of others. */
#pragma once

#include "engine/run.h"

typedef enum {
    IS_TOP,              /* no other file takes it in, so it is an input */
    IS_COMPONENT,        /* it is read with the assemblies that refer to it */
    IS_PARTLY_COMPONENT, /* likewise, but they use only some of what it holds */
} FileRole;

/* The role of each of the inputs, which are under one folder or in one archive. Of files that lead to each
 * other in a circle, one is a top. Free the result. */
FileRole *roles_find(Run *run, const Input *inputs, size_t count);
