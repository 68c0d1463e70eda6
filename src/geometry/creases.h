/* The lines that show a mesh: its borders, and the edges where it bends. */
#pragma once

#include "base/table.h"
#include "geometry/sketch.h"

/* Set `arena` and zero the rest. */
typedef struct {
    Arena *arena;
    Table places; /* for the ends of an edge, one more than its place */
    VECTOR(struct Crease) edges;
    bool is_partial;
} Creases;

void creases_add(Creases *creases, const Vector corners[3]);
void creases_draw(const Creases *creases, Sketch *sketch);
