/* Finding the bodies of each definition of a file, and having each measured once. */
#pragma once

#include "bodies/body.h"
#include "model/query.h"

typedef struct {
    Arena *arena;      /* for texts and paths */
    Spill *points;     /* for hulls, landmarks, imprints and drawings; many files can share one */
    bool may_be_askew; /* another file may turn this one's bodies, so all of them keep a hull */
    FormsWanted forms;
    bool draws; /* the shapes keep their lines */
    bool takes_imprints;
} BodyOptions;

/* `contents` must come from the same file as `q`. Release the result with file_bodies_free(). */
FileBodies bodies_gather(Query *q, const Contents *contents, const BodyOptions *options);
