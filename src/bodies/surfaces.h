/* Reading the surfaces that faces lie on. */
#pragma once

#include "bodies/loader.h"
#include "geometry/surface.h"

/* Null after a fault. Flips `*sense` if the normal that the file means is opposite to that of the Surface. */
const Surface *load_surface(Loader *loader, const Element *from, const Value *reference, bool *sense);
