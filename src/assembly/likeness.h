/* Sorting solids into kinds. Two solids are of one kind if one can be moved and turned onto the other. */
#pragma once

#include "base/table.h"
#include "bodies/forms.h"

/* A solid, or several that are fixed together. */
typedef struct {
    const StoredLandmarks *landmarks; /* must last as long as the sorter */
    double volume, area;
    HoleGroups holes; /* of a single solid; must last too */
    bool is_mirrored; /* it is the mirror image of what the landmarks show */
} Specimen;

/* Set `spill` to where the landmarks are, and zero the rest. */
typedef struct {
    const Spill *spill;
    VECTOR(struct SolidKind) kinds;
    Table cells; /* maps a range of digests to the number of the latest kind in that range */
    Arena arena, scratch;
    Landmarks own, other;
} KindSorter;

/* Returns the number of the specimen's kind. Kinds are numbered from 1, as they are met. The specimen is
 * compared with the first of each kind, so small differences cannot add up. */
uint32_t sorter_add(KindSorter *sorter, const Specimen *specimen);
void sorter_free(KindSorter *sorter);
