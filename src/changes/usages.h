/* The changes in the components of an assembly: how many there are, where each is, and what it is called. */
#pragma once

#include "changes/change.h"

/* Returns whether any of them can change the assembly's totals. */
bool compare_usages(const Comparison *self);
