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

/* The list is in order of diameter and then depth, and lives in `arena`. */
HoleGroups find_holes(const Solid *solid, const Walls *walls, Arena *arena);
