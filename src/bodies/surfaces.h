/* Reading the surfaces that faces lie on. */
#pragma once

#include "bodies/loader.h"
#include "geometry/surface.h"

/* Null after a fault. It flips `sense` if the file's normal is the opposite of the surface's. */
const Surface *load_surface(Loader *loader, const Element *from, const Value *reference, bool *sense);
