/* Packing the lines of a body for the page.
 *
 * A drawing is a list of strokes, in 16-bit numbers with the low byte first. A stroke is its count of points;
 * the index of its colour among the shape's colours, counted from 1, or 0 for none; and then x, y and z of
 * each point, from 0 to 65535 across the box. The longest strokes come first, so a drawing that is cut off
 * after any stroke is still a drawing, only thinner. */
#pragma once

#include "base/table.h"
#include "bodies/body.h"
#include "geometry/sketch.h"

/* Appends the strokes to `packed`. `colors` maps a face's id to its colour. `metres` is the size of the
 * sketch's unit. */
Drawing drawing_pack(Bytes *packed, Sketch *sketch, const BodyShape *shape, const Table *colors,
                     double metres);
/* The size in bytes of as many whole strokes, from the first on, as fit in `max_size`. */
size_t drawing_cut(Text packed, size_t max_size);
