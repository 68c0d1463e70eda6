/* Adding up the lumps of a body: its separate closed surfaces, each the outside of some material or a hollow.
 *
 * Files turn lumps inside out, and list lumps as voids that lie outside. So where there is a doubt, it is the
 * place of a lump that decides: one that lies within an odd number of others is a hollow. */
#pragma once

#include "geometry/integrals.h"
#include "geometry/rays.h"

enum { LUMP_POINTS = 16 };

typedef struct {
    Integrals integrals;
    uint32_t shell;
    uint32_t pool; /* the lump that it counts as a part of, or itself */
    bool is_hollow;
    uint64_t touches;
    Vector *points; /* LUMP_POINTS of those that it was touched at: the furthest to each side, and then any */
} Lump;

typedef VECTOR(Lump) Lumps;

Lumps lumps_new(Arena *arena, size_t count);
/* Pools the lumps of a shell that do not close by themselves, as when its faces meet only roughly. */
void lumps_pool(Lumps *lumps, double size);
/* Tells of a point on the lump. */
void lump_touch(Arena *arena, Lump *lump, Vector point);

/* Tells of a straight side: its start, and its middle, which may lie within a lump that its ends stick out
 * of. */
static inline void lump_touch_side(Arena *arena, Lump *lump, Vector start, Vector end) {
    lump_touch(arena, lump, start);
    lump_touch(arena, lump, times(plus(start, end), 0.5));
}

/* Rays from each lump that may be a hollow. Those are the lumps of another shell than the largest, those that
 * are turned the other way, and all but the largest if `any_may_be_hollow`. */
Rays lumps_aim(Job *job, Lumps *lumps, bool any_may_be_hollow);
/* Once the rays have crossed all the faces. Null, or why the lumps make no solid. */
const char *lumps_add_up(Lumps *lumps, const Rays *rays, Integrals *sum);

/* What the lump's integrals are multiplied by to face away from the material. */
static inline int lump_sign(const Lump *lump) {
    return (integrals_volume(&lump->integrals) < 0) == lump->is_hollow ? 1 : -1;
}
