/* Adds up the integrals of a body's faces, lump by lump. Where a lump may be a hollow, rays from its points
 * are crossed with the faces of the other lumps. */
#include "geometry/enclosure.h"

#include "geometry/domain.h"

#include <assert.h>

/* A face with no edges is a whole closed surface. It is sampled on a grid of this many steps each way. */
enum { SURFACE_STEPS = 8 };

static void touch_face(Job *job, Lump *lump, const Face *face) {
    EACH (loop, face->loops) {
        for (size_t i = 0; i < loop->corners.count; i++)
            lump_touch_side(job->arena, lump, loop->corners.at[i],
                            loop->corners.at[(i + 1) % loop->corners.count]);
        EACH (use, loop->uses)
            for (int quarter = 0; quarter < 4; quarter++)
                lump_touch(job->arena, lump, segment_point(brep_segment(job->brep, *use), quarter / 4.0));
    }
    Surface surface;
    if (!face->surface || face_has_edges(face) || !domain_of(job, face, &surface))
        return;
    for (int i = 0; i < SURFACE_STEPS; i++)
        for (int k = 0; k <= SURFACE_STEPS; k++)
            lump_touch(job->arena, lump,
                       surface_point(&surface, (double)i / SURFACE_STEPS, (double)k / SURFACE_STEPS));
}

/* A point is in a polygon if an odd number of the triangles of its fan cover it. */
static void cross_face(Job *job, Rays *rays, const MeasuredFace *measured) {
    const Face *face = measured->face;
    const Arena mark = *job->arena;
    Coverage coverage;
    if (face->surface && region_retrace(job, face, &measured->face_side, &coverage))
        rays_cross_face(job, rays, measured->lump, &coverage);
    arena_release(job->arena, mark);
    EACH (loop, face->loops)
        for (size_t i = 2; i < loop->corners.count; i++)
            rays_cross_triangle(
                job, rays, measured->lump,
                (Vector[]){loop->corners.at[0], loop->corners.at[i - 1], loop->corners.at[i]});
}

/* The shells of a sheet are only a way of listing its faces, and may face either way. */
Enclosure enclose(Job job, MeasuredFaces *faces, const Connectivity *connectivity) {
    const bool is_solid = job.brep->is_solid;
    if (connectivity->fault)
        return (Enclosure){.fault = connectivity->fault};
    Enclosure result = {.lumps = lumps_new(job.arena, connectivity->lump_count)};
    EACH (face, *faces) {
        assert(face->lump < result.lumps.count);
        result.lumps.at[face->lump].shell = is_solid ? face->shell : 0;
        integrals_add(&result.lumps.at[face->lump].integrals, &face->integrals, face->turn);
    }
    lumps_pool(&result.lumps, job.size);
    for (size_t i = 0; result.lumps.count > 1 && i < faces->count; i++) {
        MeasuredFace *face = &faces->at[i];
        face->lump = result.lumps.at[face->lump].pool;
        touch_face(&job, &result.lumps.at[face->lump], face->face);
    }
    Rays rays = lumps_aim(&job, &result.lumps, !is_solid);
    const size_t probes = rays.probes.count;
    for (size_t i = 0; probes && i < faces->count && !job.fault; i++)
        if (faces->at[i].lump != rays.probes.at->lump || faces->at[i].lump != rays.probes.at[probes - 1].lump)
            cross_face(&job, &rays, &faces->at[i]);
    result.fault = job.fault ? job.fault : lumps_add_up(&result.lumps, &rays, &result.sum);
    return result;
}
