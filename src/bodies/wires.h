/* Reading sets of curves, points and surfaces. */
#pragma once

#include "bodies/loader.h"
#include "geometry/brep.h"

/* Each bounded surface becomes a shell of one face. A set that has any is a sheet, and its curves and points
 * are left out. */
Brep load_wire(Loader *loader, const Element *body);
