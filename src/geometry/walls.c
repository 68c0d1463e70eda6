/* Tells what shape each face has, whatever kind of surface the file gives it, and joins neighbours of one
 * shape. Free-form faces and polygons are never joined. */
#include "geometry/walls.h"

#include "geometry/cylinders.h"
#include "geometry/groups.h"

#include <assert.h>

/* A face is flat if its normals add up to all but this share of its area. They then differ by about 1e-4. */
static const double FLAT_ENOUGH = 1e-8;
/* The sines of angles that are only rounding. A cylinder may be fitted, so its axis is less sure. */
static const double SAME_NORMAL = 1e-5, SAME_AXIS = 1e-3;
/* A cone of less slope is a cylinder. */
static const double NO_SLOPE = 1e-6;

static void take_cylinder(Wall *wall, const Cylinder *cylinder, int outwards) {
    wall->kind = CYLINDER_WALL;
    wall->axes = cylinder->axes;
    wall->radius = cylinder->radius;
    wall->is_concave = cylinder->faces_away != (outwards > 0);
}

static Wall wall_of(Job *job, const Solid *solid, const MeasuredFace *face) {
    const Surface *surface = face->face->surface;
    const int outwards =
        solid->lumps.count ? face_outwards(face, &solid->lumps) : face->face_side.facing * face->turn;
    Wall wall = {.kind = FREE_WALL, .skin = face->skin};
    Cylinder fitted;
    if (!surface) {
        wall = (Wall){.kind = POLYGON_WALL,
                      .axes.z = normalised(face->integrals.normal),
                      .skin.amount = face->integrals.area};
    } else if (surface->kind == CONE && fabs(surface->slope) < NO_SLOPE) {
        take_cylinder(&wall,
                      &(Cylinder){.axes = surface->axes, .radius = fabs(surface->radius), .faces_away = true},
                      outwards);
    } else if (surface->kind == PLANE || surface->kind == CONE || surface->kind == TORUS) {
        wall.kind = surface->kind == PLANE ? FLAT_WALL : surface->kind == CONE ? CONE_WALL : TORUS_WALL;
        wall.axes = surface_is_sphere(surface) ? wall.axes : surface->axes;
    } else if (length(face->normal) >= (1 - FLAT_ENOUGH) * face->skin.amount) {
        wall.kind = FLAT_WALL;
        wall.axes.z = normalised(face->normal);
    } else if (fit_cylinder(job, surface, face->low, face->high, &fitted)) {
        take_cylinder(&wall, &fitted, outwards);
    } else if (surface->kind == REVOLUTION) {
        wall.axes = surface->axes;
    }
    Axes *axes = &wall.axes;
    axes->origin = along(axes->origin, axes->z, dot(minus(wall.skin.centre, axes->origin), axes->z));
    return wall;
}

bool walls_are_coaxial(const Wall *a, const Wall *b, double tolerance) {
    const Vector shift = minus(a->axes.origin, b->axes.origin);
    return length(cross(a->axes.z, b->axes.z)) < SAME_AXIS &&
           length(cross(shift, a->axes.z)) + length(cross(shift, b->axes.z)) <= 2 * tolerance;
}

static bool are_one_torus(const Surface *a, const Surface *b, double tolerance) {
    return distance(a->axes.origin, b->axes.origin) + fabs(a->radius - b->radius) +
                   fabs(a->minor_radius + a->offset - b->minor_radius - b->offset) <=
               tolerance &&
           (surface_is_sphere(a) || length(cross(a->axes.z, b->axes.z)) < SAME_NORMAL);
}

/* The two faces have an edge in common, which settles much: planes that are parallel are then the same. */
static bool are_one_wall(const Solid *solid, const Wall *singles, const Joint *joint) {
    const Wall *a = &singles[joint->faces[0]], *b = &singles[joint->faces[1]];
    const Surface *first = solid->faces.at[joint->faces[0]].face->surface,
                  *second = solid->faces.at[joint->faces[1]].face->surface;
    const double tolerance = ON_THE_FACE * solid->job.size;
    if (a->kind != b->kind)
        return false;
    switch (a->kind) {
    case FLAT_WALL:
        return length(cross(a->axes.z, b->axes.z)) < SAME_NORMAL;
    case CYLINDER_WALL:
        return a->is_concave == b->is_concave && fabs(a->radius - b->radius) <= 2 * ACCURACY * a->radius &&
               walls_are_coaxial(a, b, 2 * ACCURACY * a->radius);
    case CONE_WALL:
        return walls_are_coaxial(a, b, tolerance) &&
               fabs(atan(first->slope) * dot(a->axes.z, b->axes.z) - atan(second->slope)) < SAME_NORMAL;
    case TORUS_WALL:
        return are_one_torus(first, second, tolerance);
    default:
        return false;
    }
}

/* The walls are first one for each face. Each is then moved down the same list, or added to the wall of the
 * first face of its group. */
Walls find_walls(const Solid *solid) {
    Job job = solid->job;
    Arena *arena = job.arena;
    const size_t count = solid->faces.count;
    Walls walls = {.of_face = arena_allocate(arena, count * sizeof *walls.of_face)};
    assert(count > 0);
    RESERVE_IN(arena, walls.all, count);
    for (size_t i = 0; i < count; i++)
        walls.all.at[i] = wall_of(&job, solid, &solid->faces.at[i]);
    GroupMember *groups = groups_new(arena, count);
    EACH (joint, solid->connectivity.joints)
        if (are_one_wall(solid, walls.all.at, joint))
            groups_join(groups, joint->faces[0], joint->faces[1], false);
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t leader = group_of(groups, i).leader;
        walls.of_face[i] = leader == i ? (uint32_t)walls.all.count++ : walls.of_face[leader];
        Wall *wall = &walls.all.at[walls.of_face[i]];
        if (leader == i)
            *wall = walls.all.at[i];
        else
            distribution_add(&wall->skin, &walls.all.at[i].skin, &IDENTITY_POSE, 1);
        PUSH_IN(arena, wall->faces, i);
    }
    return walls;
}
