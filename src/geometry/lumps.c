/* Decides for each lump whether its volume is added or taken away. It keeps a few sample points of each lump,
 * and lets the rays through them show whether the lump lies within material. */
#include "geometry/lumps.h"

#include <assert.h>

/* Up to this misfit, the sign of a lump's volume means something. An open piece has a misfit near 1. */
static const double ROUGHLY_CLOSED = 0.01;
/* A lump with under this share of the largest lump's volume changes no result, whichever way it counts. */
static const double NO_VOLUME = 1e-12;
/* A body with more than FEW_LUMPS lumps, such as a foam, has only two opposite points of each lump tested. */
enum { FEW_LUMPS = 50, POINTS_OF_MANY = 2 };
/* 2^64 divided by the golden ratio. */
static const uint64_t HASH_FACTOR = 0x9E3779B97F4A7C15;

Lumps lumps_new(Arena *arena, size_t count) {
    Lumps lumps = {
        .at = arena_allocate_zeroed(arena, count, sizeof(Lump)), .count = count, .capacity = count};
    for (size_t i = 0; i < count; i++)
        lumps.at[i].pool = (uint32_t)i;
    return lumps;
}

void lumps_pool(Lumps *lumps, double size) {
    Lump *pool = NULL;
    EACH (lump, *lumps) {
        if (integrals_misfit(&lump->integrals, size) <= ROUGHLY_CLOSED)
            continue;
        if (!pool || pool->shell != lump->shell) {
            pool = lump;
            continue;
        }
        integrals_add(&pool->integrals, &lump->integrals, 1);
        lump->integrals = (Integrals){0};
        lump->pool = pool->pool;
    }
}

/* Keeps the furthest point toward each side of the box. The remaining slots hold a fair sample of all the
 * points, by reservoir sampling with a hash in place of random numbers. */
void lump_touch(Arena *arena, Lump *lump, Vector point) {
    if (!lump->touches++) {
        lump->points = arena_allocate(arena, LUMP_POINTS * sizeof *lump->points);
        for (int i = 0; i < LUMP_POINTS; i++)
            lump->points[i] = point;
    }
    for (int side = 0; side < BOX_SIDES; side++)
        if (dot(minus(point, lump->points[side]), side_direction(side)) > 0)
            lump->points[side] = point;
    const uint64_t others = LUMP_POINTS - BOX_SIDES, hash = lump->touches * HASH_FACTOR >> 32,
                   place = lump->touches <= others ? lump->touches - 1 : hash % lump->touches;
    if (place < others)
        lump->points[BOX_SIDES + place] = point;
}

Rays lumps_aim(Job *job, Lumps *lumps, bool any_may_be_hollow) {
    size_t largest = 0;
    for (size_t i = 0; i < lumps->count; i++)
        if (fabs(integrals_volume(&lumps->at[i].integrals)) >
            fabs(integrals_volume(&lumps->at[largest].integrals)))
            largest = i;
    Rays rays = {0};
    for (uint32_t i = 0; i < lumps->count; i++) {
        Lump *lump = &lumps->at[i];
        double share = integrals_volume(&lump->integrals) / integrals_volume(&lumps->at[largest].integrals);
        lump->is_hollow =
            share < 0 || lump->shell != lumps->at[largest].shell; /* unless the rays show otherwise */
        if (i != largest && lump->touches && fabs(share) > NO_VOLUME &&
            (lump->is_hollow || any_may_be_hollow))
            for (int k = 0; k < (lumps->count > FEW_LUMPS ? POINTS_OF_MANY : LUMP_POINTS); k++)
                PUSH_IN(job->arena, rays.probes, (Probe){.point = lump->points[k], .lump = i});
    }
    rays_aim(job, &rays);
    return rays;
}

/* Decides whether the lump is a hollow, from all of its probes. Returns null, or the fault that they show. */
static const char *judge_lump(Lump *lump, const Probe *probes, size_t count) {
    assert(count > 0 && count <= LUMP_POINTS);
    size_t inside = 0, outside = 0, on_a_face = 0;
    for (size_t i = 0; i < count; i++) {
        inside += probe_verdict(&probes[i]) == POINT_INSIDE;
        outside += probe_verdict(&probes[i]) == POINT_OUTSIDE;
        on_a_face += probes[i].is_on_a_face;
    }
    if (inside && outside)
        return "has a void that lies partly outside it, or partly in another void";
    if (on_a_face == LUMP_POINTS)
        return "has two shells that lie in the same place";
    lump->is_hollow = inside || (!outside && lump->is_hollow);
    return NULL;
}

const char *lumps_add_up(Lumps *lumps, const Rays *rays, Integrals *sum) {
    const Probe *probes = rays->probes.at;
    for (size_t first = 0, end = 0; first < rays->probes.count; first = end) {
        while (end < rays->probes.count && probes[end].lump == probes[first].lump)
            end++;
        const char *fault = judge_lump(&lumps->at[probes[first].lump], probes + first, end - first);
        if (fault)
            return fault;
    }
    *sum = (Integrals){0};
    EACH (lump, *lumps)
        integrals_add(sum, &lump->integrals, lump_sign(lump));
    return NULL;
}
