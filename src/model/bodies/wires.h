/* Reading sets of curves and points. */
#pragma once

#include "geometry/brep.h"
#include "model/bodies/loader.h"

/* A set that has a surface among its elements is a sheet. */
Brep load_wire(Loader *loader, const Element *body, bool *is_sheet);
