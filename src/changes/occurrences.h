/* The traits that an assembly gives to occurrences further down, such as a designator for the left wheel of
 * its rear axle. */
#pragma once

#include "assembly/assembly.h"
#include "model/traits/trait.h"

/* A list for each node, or null if the assembly says nothing of the kind. What the traits point to is in
 * `arena`. The caller frees the lists, and the list of lists. */
Traits *occurrence_traits(const Assembly *assembly, Arena *arena);
