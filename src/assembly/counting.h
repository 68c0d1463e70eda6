/* Which of a definition's own bodies count toward its totals. */
#pragma once

#include "assembly/assembly.h"
#include "bodies/hulls.h"

/* Sets `is_copy`, `is_speck` and `adds_volume` of the node's bodies. Returns whether the node has a solid,
 * either of its own or in a component. */
bool choose_counted_bodies(Assembly *assembly, const Node *node, HullCache *hulls,
                           bool components_have_solids);
