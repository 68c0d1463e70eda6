/* Putting a body, and what has become of its shape, into words. The results are as in words.h. */
#pragma once

#include "changes/body_pairs.h"
#include "changes/shape_pair.h"

/* "body 'rim'", or "body at (0, 0, 5) mm" */
const char *body_words(Arena *arena, const ListedBody *listed);
/* "solid, 6 faces, 1000 mm³" */
const char *summary_words(Arena *arena, const BodyShape *shape);
/* How the shape has changed. Null if nothing is known to differ. */
const char *shape_words(Arena *arena, const ShapePair *shapes, const ListedBody *const listed[2]);
/* "turned 90°, and its middle moved 2 mm" */
const char *body_motion_words(Arena *arena, Motion motion, double slack);
/* What a body that is not fully measured could be compared by, such as "its edges". */
const char *basis_words(const ShapePair *shapes);
