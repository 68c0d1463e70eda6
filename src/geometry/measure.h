/* The volume, area, centroid and box of a body, each given only if it can be trusted to 0.1%. */
#pragma once

#include "geometry/brep.h"
#include "geometry/integrals.h"

typedef struct {
    double volume, area; /* or NaN */
    Vector centroid;     /* known with the volume */
    Box box;             /* or empty */
    const char *fault;   /* why something is missing: of that face or, if it is 0, of the body */
    uint64_t face;
} Measures;

#define NO_MEASURES ((Measures){NAN, NAN, .box = EMPTY_BOX})

/* If `hull` is not null, it gains points whose convex hull is the body's, nearly. The caller frees it. */
Measures measure_brep(const Brep *brep, Arena *arena, Points *hull);

/* Triangles, gathered one by one. Zeroed, there are none. */
typedef struct {
    Integrals integrals;
    Vector first;
    Box box;
    bool started;
} Mesh;

void mesh_add(Mesh *mesh, Vector a, Vector b, Vector c);
/* One that is not closed has no volume. That is a fault only for a `solid`. */
Measures measure_mesh(const Mesh *mesh, bool solid);
