/* Builds a mesh whose equal points are merged, and measures it by adding up the integrals of its triangles.
 * Triangles that share a side form lumps, which are added up as for any other body. */
#include "geometry/mesh.h"

#include "geometry/groups.h"
#include "geometry/lumps.h"

#include <assert.h>

/* The work allowed for finding out which lumps are hollows. */
enum { MESH_BASE_EFFORT = 20000000, EFFORT_PER_TRIANGLE = 500 };

uint32_t mesh_add_point(Mesh *mesh, Vector point) {
    point = without_minus_zero(point);
    size_t *place = table_at(&mesh->places, mesh->arena, KEY_OF(point));
    if (!*place) {
        PUSH_IN(mesh->arena, mesh->points, point);
        *place = mesh->points.count;
    }
    return (uint32_t)*place - 1;
}

void mesh_add_triangle(Mesh *mesh, uint32_t a, uint32_t b, uint32_t c) {
    assert(a < mesh->points.count && b < mesh->points.count && c < mesh->points.count);
    PUSH_IN(mesh->arena, mesh->corners, a);
    PUSH_IN(mesh->arena, mesh->corners, b);
    PUSH_IN(mesh->arena, mesh->corners, c);
}

static void add_triangle(Integrals *sum, const Mesh *mesh, size_t triangle, Vector middle) {
    Vector corners[3];
    mesh_triangle(mesh, triangle, corners);
    integrals_add_triangle(sum, minus(corners[0], middle), minus(corners[1], middle),
                           minus(corners[2], middle));
}

/* Returns the lump of each triangle. */
static uint32_t *number_lumps(const Mesh *mesh, size_t *count) {
    const size_t triangles = mesh_triangle_count(mesh);
    uint32_t *lumps = arena_allocate(mesh->arena, triangles * sizeof *lumps);
    const Arena mark = *mesh->arena;
    GroupMember *groups = groups_new(mesh->arena, triangles);
    PolygonSides sides = {0};
    RESERVE_IN(mesh->arena, sides, mesh->corners.count);
    for (uint32_t i = 0; i < mesh->corners.count; i++)
        PUSH_IN(mesh->arena, sides,
                (PolygonSide){.ends = {mesh->corners.at[i], mesh->corners.at[i % 3 ? i - 1 : i + 2]},
                              .member = i / 3});
    groups_join_by_sides(mesh->arena, groups, &sides, mesh->points.count);
    *count = 0;
    for (uint32_t i = 0; i < triangles; i++) {
        uint32_t leader = group_of(groups, i).leader;
        lumps[i] = leader == i ? (uint32_t)(*count)++ : lumps[leader];
    }
    arena_release(mesh->arena, mark);
    return lumps;
}

/* Returns null, or why the lumps make no solid. `sum` comes in as the integrals of the triangles as the file
 * turns them, and goes out with each lump turned away from the material. */
static const char *add_up_lumps(Job *job, const Mesh *mesh, Integrals *sum) {
    size_t count;
    uint32_t *lump_of = number_lumps(mesh, &count);
    Lumps lumps = lumps_new(job->arena, count);
    Rays rays = {0};
    if (count == 1) {
        lumps.at->integrals = *sum;
        return lumps_add_up(&lumps, &rays, sum);
    }
    for (size_t i = 0; i < mesh_triangle_count(mesh); i++)
        add_triangle(&lumps.at[lump_of[i]].integrals, mesh, i, job->middle);
    lumps_pool(&lumps, job->size);
    for (size_t i = 0; i < mesh_triangle_count(mesh); i++) {
        Vector corners[3];
        mesh_triangle(mesh, i, corners);
        lump_of[i] = lumps.at[lump_of[i]].pool;
        for (int k = 0; k < 3; k++)
            lump_touch_side(job->arena, &lumps.at[lump_of[i]], corners[k], corners[(k + 1) % 3]);
    }
    rays = lumps_aim(job, &lumps, false);
    for (size_t i = 0; rays.probes.count && i < mesh_triangle_count(mesh) && !job->fault; i++) {
        Vector corners[3];
        mesh_triangle(mesh, i, corners);
        rays_cross_triangle(job, &rays, lump_of[i], corners);
    }
    return job->fault ? job->fault : lumps_add_up(&lumps, &rays, sum);
}

Measures measure_mesh(const Mesh *mesh, bool is_solid) {
    Measures result = NO_MEASURES;
    Box box = EMPTY_BOX;
    EACH (point, mesh->points)
        box_add(&box, *point);
    Job job = {.arena = mesh->arena,
               .middle = box_middle(&box),
               .size = box_diagonal(&box),
               .effort = MESH_BASE_EFFORT + EFFORT_PER_TRIANGLE * (int64_t)mesh_triangle_count(mesh)};
    Integrals sum = {0};
    for (size_t i = 0; i < mesh_triangle_count(mesh); i++)
        add_triangle(&sum, mesh, i, job.middle);
    const double area = sum.area;
    if (!mesh->corners.count || !isfinite(area)) {
        result.fault = "has no triangles that can be measured";
        return result;
    }
    result.box = box;
    /* The normals of closed lumps add up to nothing, whichever way each is turned. */
    bool may_be_closed = length(sum.normal) <= ACCURACY * area;
    result.fault = may_be_closed ? add_up_lumps(&job, mesh, &sum) : NULL;
    Measures taken = result;
    if (!result.fault && may_be_closed && measures_take_volume(&taken, &sum, job.middle, job.size))
        result = box_holds_volume(&taken) ? taken
                                          : (Measures){.volume = NAN,
                                                       .area = NAN,
                                                       .box = box,
                                                       .fault = "has triangles that pass through each other"};
    else if (!result.fault && is_solid)
        result.fault = "has triangles that do not close up to a volume";
    result.area = result.fault ? NAN : area;
    return result;
}
