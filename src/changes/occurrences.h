/* The changes in what an assembly says of occurrences further down, such as a designator for the left wheel
 * of its rear axle. */
#pragma once

#include "changes/change.h"

/* For the pair of definitions under way. Returns whether an occurrence has moved. */
bool compare_occurrences(const Comparison *self);
