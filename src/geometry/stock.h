/* The stock of a body: the block that it could be cut from. */
#pragma once

#include "geometry/block.h"
#include "geometry/mesh.h"
#include "geometry/walls.h"

/* The measures must have a volume. Unless `hull` is null, it gains points that follow the body closely enough
 * for the stock of several bodies together. */
Block stock_of_solid(const Solid *solid, const Walls *walls, const Measures *measures, Points *hull);
Block stock_of_mesh(const Mesh *mesh, const Measures *measures);
