/* Finding the bores of a solid: the hollow cylinders that go all the way round. */
#pragma once

#include "geometry/walls.h"

typedef struct {
    const Wall *wall;
    Interval span;     /* along the wall's axis, from its origin */
    bool is_closed[2]; /* or narrowed; at the low end and at the high end */
} Bore;

typedef VECTOR(Bore) Bores;

/* There is a bore for each such wall. The list is in the job's arena. */
Bores find_bores(const Solid *solid, const Walls *walls);
