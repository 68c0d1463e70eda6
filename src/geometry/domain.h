/* Choosing the part of a surface, and the parameters for it, that a face is measured in.
 *
 * A profile that crosses the axis it is turned about sweeps several sheets, which meet at poles on the axis.
 * A circle does so for a torus whose tube is wider than its ring: the outer sheet looks like an apple, and
 * the inner sheet like a lemon. A face lies on one sheet, and the integrals must not stray onto another. */
#pragma once

#include "geometry/brep.h"

/* Sets `surface` to a copy of the face's surface that is adapted to the face. False if the job has failed. */
bool domain_of(Job *job, const Face *face, Surface *surface);
