/* Packing the lines of a body for the page.
 *
 * All is in 16-bit numbers, low byte first. A stroke is its count of points, its colour's place among the
 * form's from 1 or else 0, and its points in steps across the box. The longest come first, so that any
 * number of the first make a thinner drawing. */
#pragma once

#include "base/table.h"
#include "bodies/body.h"
#include "geometry/sketch.h"

/* `colors` has the colour of each face by its id. The sketch's unit is that many metres. */
Drawing drawing_pack(Bytes *packed, Sketch *sketch, const BodyShape *shape, const Table *colors,
                     double metres);
/* The size of the first strokes that fit in `most` bytes. */
size_t drawing_cut(Text packed, size_t most);
