/* Finding the bodies of each definition, and having each measured once. */
#pragma once

#include "assembly/assembly.h"

/* For the file that was added last. If it may be `placed_askew` by another file, all its bodies keep a hull.
 * If it `draws`, they keep their lines.
 */
void bodies_gather(Assembly *assembly, Query *q, bool placed_askew, bool draws);
