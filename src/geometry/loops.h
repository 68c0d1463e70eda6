/* Mending loops whose edges do not run head to tail. */
#pragma once

#include "geometry/brep.h"

void loop_reverse(Loop *loop);

/* Puts the edges of each loop in order and directs them, where they then meet. A loop that cannot be mended
 * is left as it is, and measuring finds its gaps. */
void mend_loops(Brep *brep, Arena *arena);
