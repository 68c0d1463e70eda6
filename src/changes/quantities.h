/* The components that an assembly has gained or lost. */
#pragma once

#include "changes/usage_pairs.h"

/* Returns whether there was any change. */
bool compare_quantities(const Comparison *self, const UsagePairs *pairs);
