/* The changes in what an assembly says of occurrences further down, such as a designator for the left wheel
 * of its rear axle. */
#pragma once

#include "changes/usage_pairs.h"

/* Many assemblies may speak of occurrences in one subassembly, whose usages are paired only once. Zeroed,
 * this has none. Release it by its arena. */
typedef struct {
    Arena arena;
    Table places; /* maps a pair of nodes to an index in `pairs`, plus 1 */
    VECTOR(UsagePairs) pairs;
} PairedUsages;

/* For the pair of definitions under way. Returns whether an occurrence has moved. */
bool compare_occurrences(const Comparison *self, PairedUsages *known);
