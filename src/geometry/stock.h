/* The stock of a body: the block that it could be cut from. */
#pragma once

#include "geometry/block.h"
#include "geometry/mesh.h"
#include "geometry/walls.h"

/* The measures must have a volume. */
Block stock_of_solid(const Solid *solid, const Walls *walls, const Measures *measures);
Block stock_of_mesh(const Mesh *mesh, const Measures *measures);
