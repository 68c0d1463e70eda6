/* The changes of a body apart from its shape: what it is made of, and how it looks. */
#pragma once

#include "changes/shape_pair.h"

/* `about` is a change that has the two bodies. `subject` starts each text. Returns whether the body's mass
 * may have changed. */
bool compare_looks(const Comparison *self, const Body *const bodies[2], const ShapePair *shapes,
                   const Change *about, const char *subject);
