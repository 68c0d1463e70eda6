/* How many features a pattern has: the 3 of "3X ⌀8". */
#pragma once

#include "model/model.h"

/* Fills in the model's `patterns`. The store must still have its extents. */
void patterns_count(Model *model);
