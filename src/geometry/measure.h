/* Measuring a body from its boundary. README.md tells the method. */
#pragma once

#include "geometry/brep.h"
#include "geometry/measures.h"

/* What can be mended in `brep` is mended. If `hull` is not null, it gains points whose convex hull is the
 * body's, nearly; the caller frees it. `rough` is set to the box of the edges, which is known even if no
 * measure is. */
Measures measure_brep(Brep *brep, Arena *arena, Points *hull, Box *rough);
