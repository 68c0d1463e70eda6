/* Working out the form of a measured shape, and keeping its landmarks out of memory until they are compared.
 */
#pragma once

#include "bodies/body.h"
#include "geometry/landmarks.h"

/* These two take the measures in the shape's own unit, whose size is `metres`. They return the form in
 * `arena`, and put its landmarks in `landmarks`. Null if the shape has no volume. `hull` is as in
 * stock_of_solid(). */
BodyForm *form_of_solid(const Solid *solid, const Measures *measures, double metres, Arena *arena,
                        Landmarks *landmarks, Points *hull);
BodyForm *form_of_mesh(const Mesh *mesh, const Measures *measures, double metres, Arena *arena,
                       Landmarks *landmarks);

/* `size` is what the landmarks' coordinates are shares of, in metres. This says all but where they are. */
StoredLandmarks landmarks_describe(const Landmarks *landmarks, double size);
/* Appends them, and returns the offset. */
uint64_t landmarks_store(Spill *spill, const Landmarks *landmarks);
/* Replaces what `landmarks` holds. */
void landmarks_load(Landmarks *landmarks, const Spill *spill, const StoredLandmarks *stored);
