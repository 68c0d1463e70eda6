#include "geometry/lumps.h"

/* A lump with a smaller misfit has a volume whose sign means something. An open piece has a misfit near 1. */
static const double ROUGHLY_CLOSED = 0.01;
/* A lump with under this share of the largest one's volume changes no result, whichever way it counts. */
static const double NO_VOLUME = 1e-12;
/* With more lumps than this, as in a foam, only one point of each is tried. */
enum { RAYS_PER_POINT = 2, FEW_LUMPS = 50 };

Lumps lumps_new(Arena *arena, size_t count) {
    Lumps lumps = {arena_allocate_zeroed(arena, count, sizeof(Lump)), count, count};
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

void lump_touch(Lump *lump, Vector point) {
    for (int side = 0; side < BOX_SIDES; side++)
        if (!lump->has_extremes || dot(minus(point, lump->extremes[side]), side_direction(side)) > 0)
            lump->extremes[side] = point;
    lump->has_extremes = true;
}

Rays lumps_aim(Job *job, Lumps *lumps, bool any_may_be_hollow) {
    const Lump *largest = lumps->at;
    EACH (lump, *lumps)
        if (fabs(integrals_volume(&lump->integrals)) > fabs(integrals_volume(&largest->integrals)))
            largest = lump;
    const int count = RAYS_PER_POINT * (lumps->count > FEW_LUMPS ? 1 : BOX_SIDES);
    Rays rays = {0};
    EACH (lump, *lumps) {
        double share = integrals_volume(&lump->integrals) / integrals_volume(&largest->integrals);
        lump->is_hollow = share < 0 || lump->shell != largest->shell; /* unless the rays show otherwise */
        if (lump != largest && lump->has_extremes && fabs(share) > NO_VOLUME &&
            (lump->is_hollow || any_may_be_hollow))
            for (int i = 0; i < count; i++)
                PUSH_IN(job->arena, rays, ray_from(lump->extremes[i / RAYS_PER_POINT], lump->pool, i));
    }
    return rays;
}

/* A point counts only if both its rays agree. */
const char *lumps_add_up(Lumps *lumps, const Rays *rays, Integrals *sum) {
    const Lump *judged = NULL;
    for (size_t i = 0; i < rays->count; i += RAYS_PER_POINT) {
        Lump *lump = &lumps->at[rays->at[i].lump];
        Containment verdict = ray_verdict(&rays->at[i]);
        if (verdict == NEAR_A_LOOP || verdict != ray_verdict(&rays->at[i + 1]))
            continue;
        if (lump == judged && lump->is_hollow != (verdict == INSIDE))
            return "has a void that lies partly outside it";
        lump->is_hollow = verdict == INSIDE;
        judged = lump;
    }
    *sum = (Integrals){0};
    EACH (lump, *lumps)
        integrals_add(sum, &lump->integrals, lump_sign(lump));
    return NULL;
}
