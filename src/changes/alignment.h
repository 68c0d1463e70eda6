/* Finding how a body has moved, from its old and its new imprint. */
#pragma once

#include "changes/pieces.h"

/* Sets `motion` to what lays all of `old` on `new`, to within about a thousandth of their size. Returns in
 * how many ways that can be done: 0, 1, or 2 for several, as with a plain block. The motion is then the least
 * turn. */
int find_motion(const Imprint *old, const Imprint *new, const Noise *noise, Pose *motion, Arena *arena);
/* For a body that has changed its shape too. Sets `shift` to what lays the most walls of `old` on walls of
 * `new`. False if that is too few to be sure. */
bool find_shift(const Imprint *old, const Imprint *new, const Noise *noise, Vector *shift, Arena *arena);
