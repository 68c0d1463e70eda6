/* Reading tessellated solids, shells and faces. */
#pragma once

#include "geometry/measure.h"
#include "model/bodies/topology.h"

typedef void TriangleVisitor(void *context, Vector a, Vector b, Vector c);

/* Names the faces, and goes through their triangles. */
FaceNames load_mesh(Loader *loader, const Element *body, TriangleVisitor *visit, void *context);
