/* The changes in the bodies that a definition has itself. */
#pragma once

#include "changes/body_pairs.h"
#include "changes/face_sites.h"
#include "changes/shape_pair.h"
#include "changes/totals.h"

/* For the pair of definitions under way. `shapes` is kept from call to call. Unless `sites` is null, it gains
 * the faces of the bodies. */
Causes compare_bodies(const Comparison *self, const BodyPairs *pairs, ShapePair *shapes, FaceSites *sites);
