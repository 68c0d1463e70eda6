/* Which of a definition's own bodies count toward its totals. */
#pragma once

#include "bodies/hulls.h"
#include "assembly/lookup.h"

/* Sets `is_copy`, `is_speck` and `adds_volume` of the node's bodies. Returns whether it has a solid, as it
 * does if `components_have_solids`. */
bool choose_counted_bodies(Assembly *assembly, const Node *node, HullCache *hulls,
                           bool components_have_solids);
