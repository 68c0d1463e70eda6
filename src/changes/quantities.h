/* The components that an assembly has gained or lost. */
#pragma once

#include "changes/usage_pairs.h"

/* Returns whether it has gained or lost any material by that. */
bool compare_quantities(const Comparison *self, const UsagePairs *pairs);
