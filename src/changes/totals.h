/* The changes in what is measured of a definition as a whole: its size, volume, area, centroid, mass and
 * colour.
 */
#pragma once

#include "changes/change.h"

/* What has been found that can change the totals of a definition. Zeroed, it is nothing. */
typedef struct {
    bool has_own_cause;       /* one of its own bodies has changed its shape or its place */
    bool has_other_substance; /* or its material */
    bool has_deeper_cause;    /* so has something further down, or a component was added, removed or moved */
    double noise;             /* how far apart the shapes may be that count as the same, in metres */
} Causes;

/* These are about the pair of definitions under way, and need --geometry. */

/* Whether the size, the volume or the area differs. */
bool sizes_differ(const Comparison *self);
bool centroids_differ(const Comparison *self);
/* The base colour is the one that all its own bodies have, where their faces have none of their own. */
void compare_base_colors(const Comparison *self);
/* Tells either of the totals that are derived, or of the others. The derived ones need `has_deeper_cause`. */
void compare_totals(const Comparison *self, const Causes *causes, bool are_derived);
