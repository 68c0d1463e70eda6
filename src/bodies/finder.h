/* Finding the bodies in the shape of a definition: through related representations, mappings and sets. */
#pragma once

#include "assembly/assembly.h"
#include "bodies/body_shapes.h"

/* For one file. Set those down to `first_shape`, and zero the rest. */
typedef struct {
    Assembly *assembly;
    Query *q;
    ElementReader *reader;
    Painter painter;
    size_t first_shape;
    ShapeRequests requests; /* for each form from `first_shape` on */
    VECTOR(struct ShapeItem) items;
    Table places; /* for an item's id, one more than its place among those */
    Arena arena;
    uint64_t values; /* looked at so far, for all definitions */
    /* Of the definition under way. */
    const Record *definition;
    Node *node;
    size_t visits;
    bool is_past_limit;
} Finder;

/* Adds them to the assembly's bodies, and counts them in the node. A body's `visibility` is that of its
 * mappings alone, as the forms are not read yet. */
void find_bodies(Finder *finder, const Record *definition, Node *node, RecordList representations);
void finder_free(Finder *finder);
