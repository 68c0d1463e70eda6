/* Finding the bodies in the shape of a definition: through related representations, mappings and sets. */
#pragma once

#include "bodies/body_shapes.h"
#include "model/query.h"

/* For one file. Set those down to `painter`, and zero the rest. */
typedef struct {
    FileBodies *found;
    Arena *lasting; /* for what the bodies point to */
    Query *q;
    ElementReader *reader;
    Painter painter;
    ShapeRequests requests; /* for each shape that is found */
    VECTOR(struct ShapeItem) items;
    Table places; /* for an item's id, one more than its place among those */
    Arena arena;
    uint64_t values; /* looked at so far, for all definitions */
    /* Of the definition under way. */
    const Record *definition;
    BodyRange range;
    size_t visits;
    bool is_past_limit;
} Finder;

/* Adds the definition's bodies to those that are found. A body's `visibility` is that of its
 * mappings alone, as the forms are not read yet. */
BodyRange find_bodies(Finder *finder, const Record *definition, RecordList representations);
void finder_free(Finder *finder);
