/* Confirming which side of its loops a face on a closed surface covers.
 *
 * The wrong side closes the shell as well as the right one, so the integrals cannot tell them apart. */
#pragma once

#include "geometry/enclosure.h"

/* Returns the first face whose side nothing confirms, or null. A face whose side is refuted has its
 * same_sense turned round, once, and `*changed` is set: the body must then be measured again. */
const Face *confirm_sides(Job *job, const MeasuredFaces *faces, const Connectivity *connectivity,
                          const Enclosure *enclosure, bool *changed);
