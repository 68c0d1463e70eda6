/* The holes that a body has gained or lost, and those that have moved or changed their size. */
#pragma once

#include "changes/shape_pair.h"

/* `about` is a change that has the two bodies. `subject` starts each text. */
void compare_holes(const Comparison *self, const ShapePair *shapes, const Change *about, const char *subject);
