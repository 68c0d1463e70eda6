/* The form of a part that has several bodies, all taken together. */
#pragma once

#include "assembly/boxes.h"
#include "bodies/forms.h"

/* For both of these, the bodies are those of node `index` that add volume. There must be one, and each must
 * have a form and a hull. */
Block stock_of_bodies(const Assembly *assembly, uint32_t index, HullCache *hulls);
/* `kinds` has a number for each of those bodies; bodies with different numbers do not match. `size` is what
 * the coordinates are to be shares of. The result is empty if there are too many landmarks to compare. */
Landmarks landmarks_of_bodies(const Assembly *assembly, uint32_t index, const uint32_t *kinds, double size);
