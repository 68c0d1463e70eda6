/* Reading the curves and surfaces that edges and faces lie on. */
#pragma once

#include "geometry/surface.h"
#include "model/bodies/loader.h"

/* Each is null after a fault. A trimmed one gives its basis, and flips `sense` if it runs the other way. */
const Curve *load_curve(Loader *loader, const Element *from, const Value *reference, bool *sense);
const Surface *load_surface(Loader *loader, const Element *from, const Value *reference, bool *sense);
