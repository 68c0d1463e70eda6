/* Finding the bodies in the shape of a definition: through related representations, mappings and sets. */
#pragma once

#include "bodies/body_shapes.h"
#include "model/query.h"

/* The state of the search through one file. Set the fields down to `painter`, and zero the rest. */
typedef struct {
    FileBodies *found;
    Arena *lasting; /* for what the bodies point to */
    Query *q;
    ElementReader *reader;
    Painter painter;
    ShapeRequests requests; /* for each shape that is found */
    VECTOR(struct ShapeItem) items;
    Table places; /* maps an item's id to one more than its index in `items` */
    Arena arena;
    uint64_t values; /* how many were read so far, for all definitions */
    /* Of the definition under way. */
    const Record *definition;
    BodyRange range;
    size_t visits;
    bool is_past_limit;
} Finder;

/* Adds the definition's bodies to `found`. The shapes are not read yet, so a body's `visibility` is only what
 * its mappings give it. */
BodyRange find_bodies(Finder *finder, const Record *definition, RecordList representations);
void finder_free(Finder *finder);
