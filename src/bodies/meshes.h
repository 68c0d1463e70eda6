/* Reading tessellated solids, shells and faces. */
#pragma once

#include "bodies/topology.h"
#include "geometry/mesh.h"

/* Names the faces, and adds their triangles to `mesh`. */
FaceNames load_mesh(Loader *loader, const Element *body, Mesh *mesh);
