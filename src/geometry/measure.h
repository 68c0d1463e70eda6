/* Measuring a body from its boundary. README.md tells the method. */
#pragma once

#include "geometry/measures.h"
#include "geometry/solid.h"

/* Measures `brep`, and mends it in place where possible. If `hull` is not null, it gains points whose convex
 * hull is nearly the body's; the caller frees them. `rough` is set to the box of the edges, which is known
 * even if nothing can be measured. `solid` has its faces only if there is an area. */
Measures measure_brep(Brep *brep, Arena *arena, Points *hull, Box *rough, Solid *solid);
