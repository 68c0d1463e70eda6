#include "geometry/mesh.h"

#include "geometry/groups.h"
#include "geometry/lumps.h"

/* For finding out which lumps are hollows. */
enum { FREE_EFFORT = 20000000, EFFORT_PER_TRIANGLE = 200 };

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

/* Triangles with a corner in common are in one lump. Returns the lump of each point. */
static uint32_t *number_lumps(const Mesh *mesh, size_t *count) {
    Member *groups = groups_new(mesh->arena, mesh->points.count);
    for (size_t i = 0; i < mesh->corners.count; i++)
        if (i % 3)
            groups_join(groups, mesh->corners.at[i - 1], mesh->corners.at[i], false);
    uint32_t *lumps = arena_allocate(mesh->arena, mesh->points.count * sizeof *lumps);
    *count = 0;
    for (uint32_t i = 0; i < mesh->points.count; i++) {
        uint32_t leader = group_of(groups, i).leader;
        lumps[i] = leader == i ? (uint32_t)(*count)++ : lumps[leader];
    }
    return lumps;
}

/* Null, or why the lumps make no solid. `sum` has the integrals of the triangles as the file turns them. */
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
        add_triangle(&lumps.at[lump_of[mesh->corners.at[3 * i]]].integrals, mesh, i, job->middle);
    lumps_pool(&lumps, job->size);
    for (size_t i = 0; i < mesh->points.count; i++) {
        lump_of[i] = lumps.at[lump_of[i]].pool;
        lump_touch(&lumps.at[lump_of[i]], mesh->points.at[i]);
    }
    rays = lumps_aim(job, &lumps, false);
    for (size_t i = 0; rays.count && i < mesh_triangle_count(mesh) && !job->fault; i++) {
        Vector corners[3];
        mesh_triangle(mesh, i, corners);
        rays_cross_triangle(job, &rays, lump_of[mesh->corners.at[3 * i]], corners);
    }
    return job->fault ? job->fault : lumps_add_up(&lumps, &rays, sum);
}

Measures measure_mesh(const Mesh *mesh, bool is_solid) {
    Measures result = NO_MEASURES;
    Box box = EMPTY_BOX;
    EACH (corner, mesh->corners)
        box_add(&box, mesh->points.at[*corner]);
    Job job = {.arena = mesh->arena,
               .middle = box_middle(&box),
               .size = box_diagonal(&box),
               .effort = FREE_EFFORT + EFFORT_PER_TRIANGLE * (int64_t)mesh_triangle_count(mesh)};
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
    if (!result.fault && !(may_be_closed && measures_take_volume(&result, &sum, job.middle, job.size)) &&
        is_solid)
        result.fault = "has triangles that do not close up to a volume";
    result.area = result.fault ? NAN : area;
    return result;
}
