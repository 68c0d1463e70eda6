/* The lines that show a mesh: its borders, and the edges where it bends. */
#pragma once

#include "geometry/mesh.h"
#include "geometry/sketch.h"

void sketch_mesh(Sketch *sketch, const Mesh *mesh);
