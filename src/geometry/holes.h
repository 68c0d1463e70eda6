/* The holes of a solid, as a machinist would list them. */
#pragma once

#include "geometry/walls.h"

/* One or more holes that are alike. */
typedef struct {
    double diameter, depth;
    bool is_through;
    size_t count;
    Ids faces; /* sorted */
} HoleGroup;

typedef VECTOR(HoleGroup) HoleGroups;

/* One hole, and where it is. */
typedef struct {
    double diameter, depth;
    bool is_through;
    Vector middle, axis;
} PlacedHole;

typedef VECTOR(PlacedHole) PlacedHoles;

/* The list lives in the arena of the solid's job. */
PlacedHoles find_placed_holes(const Solid *solid, const Walls *walls);
/* The list is in order of diameter and then depth, and lives in `arena`. */
HoleGroups find_holes(const Solid *solid, const Walls *walls, Arena *arena);
