/* Reading tessellated solids, shells and faces. */
#pragma once

#include "bodies/topology.h"
#include "geometry/mesh.h"

/* Adds the body's triangles to `mesh`, and returns the ids of its faces. */
FaceRefs load_mesh(Loader *loader, const Element *body, Mesh *mesh);
