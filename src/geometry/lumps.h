/* Adding up the lumps of a body. A lump is a separate closed surface: the outside of some material, or a
 * hollow.
 *
 * Files turn lumps inside out, and list lumps as voids although they lie outside. So in case of doubt the
 * position decides: a lump that lies within an odd number of other lumps is a hollow. */
#pragma once

#include "geometry/integrals.h"
#include "geometry/rays.h"

enum { LUMP_POINTS = 16 };

typedef struct {
    Integrals integrals;
    uint32_t shell;
    uint32_t pool; /* the lump that this lump is counted as a part of, or its own index */
    bool is_hollow;
    uint64_t touches;
    Vector *points; /* LUMP_POINTS sample points: the furthest toward each side, then any others */
} Lump;

typedef VECTOR(Lump) Lumps;

Lumps lumps_new(Arena *arena, size_t count);
/* Merges into one "pool" those lumps of a shell that do not close by themselves, as happens when the shell's
 * faces meet only roughly. */
void lumps_pool(Lumps *lumps, double size);
/* Offers a point of the lump for its sample. */
void lump_touch(Arena *arena, Lump *lump, Vector point);

/* Offers the start and the middle of a straight side. The middle may lie within another lump even if both
 * ends stick out. */
static inline void lump_touch_side(Arena *arena, Lump *lump, Vector start, Vector end) {
    lump_touch(arena, lump, start);
    lump_touch(arena, lump, times(plus(start, end), 0.5));
}

/* Makes rays from each lump that may be a hollow: a lump that is in another shell than the largest lump, or
 * is turned the other way. With `any_may_be_hollow`, every lump but the largest gets rays. */
Rays lumps_aim(Job *job, Lumps *lumps, bool any_may_be_hollow);
/* Sets `sum` to the total of the lumps. Call this once the rays have crossed all the faces. Returns null, or
 * why the lumps make no solid. */
const char *lumps_add_up(Lumps *lumps, const Rays *rays, Integrals *sum);

/* What the lump's integrals are multiplied by to face away from the material. */
static inline int lump_sign(const Lump *lump) {
    return (integrals_volume(&lump->integrals) < 0) == lump->is_hollow ? 1 : -1;
}
