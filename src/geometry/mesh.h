/* Measuring a body that is made of triangles. */
#pragma once

#include "base/table.h"
#include "geometry/measures.h"

/* Set `arena` and zero the rest. */
typedef struct {
    Arena *arena;
    Points points;     /* no two are the same */
    Indexes corners;   /* three indexes into `points` for each triangle */
    Indexes face_ends; /* for each face, how many triangles it and the faces before it have */
    Table places;      /* maps a point to its index, plus one */
} Mesh;

/* Returns the point's index, after adding the point if it is new. */
uint32_t mesh_add_point(Mesh *mesh, Vector point);
void mesh_add_triangle(Mesh *mesh, uint32_t a, uint32_t b, uint32_t c);

static inline size_t mesh_triangle_count(const Mesh *mesh) {
    return mesh->corners.count / 3;
}

static inline void mesh_triangle(const Mesh *mesh, size_t triangle, Vector corners[3]) {
    for (size_t i = 0; i < 3; i++)
        corners[i] = mesh->points.at[mesh->corners.at[3 * triangle + i]];
}

/* A mesh that is not closed has no volume. That is a fault only for a solid. */
Measures measure_mesh(const Mesh *mesh, bool is_solid);
