/* Takes the imprint of a body. A measured face has its area at hand. For a polygon or a mesh, the area is
 * added up from triangles.
 *
 * A ring of holes can turn in a face and leave the spread of its area as it was. In a solid the walls of the
 * holes show that. A sheet has no such walls, so each edge of its border gets a print too, as does each edge
 * of a body that is not measured. */
#include "geometry/imprint.h"

#include "base/digest.h"
#include "geometry/landmarks.h"

static void add_triangle(Distribution *sum, const Vector corners[3], double area) {
    Distribution own = {.amount = area,
                        .centre = times(plus(plus(corners[0], corners[1]), corners[2]), 1.0 / 3)};
    for (int i = 0; i < 3; i++)
        own.squares = tensor_along(own.squares, tensor_of(minus(corners[i], own.centre)), area / 12);
    distribution_add(sum, &own, &IDENTITY_POSE, 1);
}

static Vector triangle_normal(const Vector corners[3]) {
    return times(cross(minus(corners[1], corners[0]), minus(corners[2], corners[0])), 0.5);
}

/* The polygon is a fan of triangles. Where it is concave, some of those count as less than nothing. They are
 * added last, so that the sum never passes through 0. */
static Distribution polygon_area(const Points *ring) {
    Vector normal = {0};
    Distribution area = {0};
    for (size_t i = 2; i < ring->count; i++)
        normal = plus(normal, triangle_normal((Vector[]){ring->at[0], ring->at[i - 1], ring->at[i]}));
    normal = normalised(normal);
    for (int sign = 1; sign >= -1; sign -= 2) {
        for (size_t i = 2; i < ring->count; i++) {
            const Vector corners[] = {ring->at[0], ring->at[i - 1], ring->at[i]};
            const double amount = dot(triangle_normal(corners), normal);
            add_triangle(&area, corners, amount * sign > 0 ? amount : 0);
        }
    }
    return area;
}

/* The largest loop is the rim, and the others are holes in it. */
static Distribution area_of_polygons(const Face *face) {
    Distribution all = {0}, rim = {0}, area = {0};
    EACH (loop, face->loops) {
        const Distribution own = polygon_area(&loop->corners);
        distribution_add(&all, &own, &IDENTITY_POSE, 1);
        rim = own.amount > rim.amount ? own : rim;
    }
    distribution_add(&area, &rim, &IDENTITY_POSE, 2);
    distribution_add(&area, &all, &IDENTITY_POSE, -1);
    return area;
}

/* Once the job's allowance of work is spent, the rest of an edge is taken as one stretch. */
static Distribution length_of(Job *job, Segment edge) {
    const int order = edge.curve->kind == LINE ? 2 : MAX_NODES;
    const GaussRule *rule = gauss_rule(order);
    const double end = fmax(edge.from, edge.to);
    Distribution line = {0};
    double t = fmin(edge.from, edge.to);
    while (t < end) {
        const double next = job_spend(job, order) ? range_next(&edge.curve->range, t, end) : end;
        for (int i = 0; i < order; i++) {
            Vector tangent;
            const Vector point = curve_at(edge.curve, t + (next - t) * (1 + rule->nodes[i]) / 2, &tangent);
            const double amount = length(tangent) * (next - t) * rule->weights[i] / 2;
            distribution_add(&line, &(Distribution){.amount = amount, .centre = point}, &IDENTITY_POSE, 1);
        }
        t = next;
    }
    return line;
}

static bool is_free_form(const Surface *surface) {
    return surface && surface->kind != PLANE && surface->kind != CONE && surface->kind != TORUS;
}

typedef struct {
    const Job *job;
    Imprint imprint;
    uint32_t wall_count;
    Table seen_controls;
    Table seen_corners;
    Table walls;    /* maps the digest of a plane, a line or a circle to the number of its wall, plus 1 */
    uint32_t *uses; /* for each edge, how many faces have it or its twin */
} Printer;

static uint32_t wall_with(Printer *self, uint64_t digest) {
    size_t *wall = table_at(&self->walls, self->job->arena, KEY_OF(digest));
    *wall = *wall ? *wall : ++self->wall_count;
    return (uint32_t)*wall - 1;
}

/* The wall of all that has this direction, either way round, this point and this size. */
static uint32_t wall_at(Printer *self, uint64_t kind, Vector direction, Vector point, double size) {
    const double step = ON_THE_FACE * self->job->size;
    const Vector way = times(direction, dot(direction, ASKEW) < 0 ? -1 : 1);
    uint64_t digest = digest_roughly(kind, size, step);
    for (int i = 0; i < 3; i++)
        digest = digest_roughly(digest_roughly(digest, coordinate(way, i), COINCIDENT), coordinate(point, i),
                                step);
    return wall_with(self, digest);
}

/* The polygons in one plane share a wall, so that it does not matter how an exporter cuts them into
 * triangles. */
static uint32_t wall_of_polygon(Printer *self, const FacePrint *print) {
    const Vector normal = normalised(print->normal);
    return wall_at(self, 0, normal,
                   times(normal, dot(minus(print->spread.centre, self->job->middle), normal)), 0);
}

/* Likewise the pieces of one line, and the arcs of one circle. */
static uint32_t wall_of_edge(Printer *self, const Curve *curve) {
    const Vector arm = minus(curve->axes.origin, self->job->middle), way = normalised(curve->axes.x);
    return curve->kind == LINE      ? wall_at(self, 1, way, along(arm, way, -dot(arm, way)), 0)
           : curve->kind == ELLIPSE ? wall_at(self, 2, curve->axes.z, arm, curve->a + OFF_CENTRE * curve->b)
                                    : self->wall_count++;
}

static void add_corners(Printer *self, const Points *corners) {
    EACH (corner, *corners) {
        const Vector point = without_minus_zero(*corner);
        if (!(*table_at(&self->seen_corners, self->job->arena, KEY_OF(point)))++)
            PUSH_IN(self->job->arena, self->imprint.points, point);
    }
}

static void add_controls(Printer *self, Controls controls) {
    for (size_t i = 0; i < controls.count; i++)
        PUSH_IN(self->job->arena, self->imprint.points, control_point(controls.at[i]));
}

/* `print` has its spread, unless the face is a polygon. `wall` is the same for the faces of one wall. */
static void add_face(Printer *self, const Face *face, FacePrint print, uint64_t wall, bool with_controls) {
    const Brep *brep = self->job->brep;
    print.face = face->id;
    print.is_rough = is_free_form(face->surface);
    if (!face->surface) {
        print.kind = AREA_PRINT;
        print.spread = area_of_polygons(face);
    }
    print.wall =
        !face->surface && length(print.normal) > 0 ? wall_of_polygon(self, &print) : wall_with(self, wall);
    EACH (loop, face->loops) {
        if (!face->surface)
            add_corners(self, &loop->corners);
        EACH (use, loop->uses) {
            const uint32_t twin = brep_twin(brep, use->edge).edge;
            print.is_rough |= brep->edges.at[use->edge].curve->kind == SPLINE_CURVE;
            self->uses[use->edge]++;
            self->uses[twin] += twin != use->edge;
        }
    }
    if (with_controls && is_free_form(face->surface))
        add_controls(self, unseen_controls(face->surface, &self->seen_controls, self->job->arena));
    PUSH_IN(self->job->arena, self->imprint.faces, print);
}

/* A spline that is only a plane or a cylinder can hide no bump, and so needs no control points. */
static void add_measured_faces(Printer *self, const Solid *solid, const Measures *measures) {
    const Walls walls = find_walls(solid);
    for (size_t i = 0; i < solid->faces.count; i++) {
        const MeasuredFace *face = &solid->faces.at[i];
        const int turn = face->turn * (isnan(measures->volume) ? 1 : lump_sign(&solid->lumps.at[face->lump]));
        add_face(self, face->face,
                 (FacePrint){.normal = times(face->integrals.normal, turn), .spread = face->skin},
                 walls.of_face[i], walls.all.at[walls.of_face[i]].kind == FREE_WALL);
    }
    if (!isnan(measures->volume))
        self->imprint.holes = find_placed_holes(solid, &walls);
}

static void add_unmeasured_face(Printer *self, const Face *face, const Distribution *lengths) {
    FacePrint print = {.kind = LINE_PRINT};
    EACH (loop, face->loops)
        EACH (use, loop->uses)
            distribution_add(&print.spread, &lengths[use->edge], &IDENTITY_POSE, 1);
    add_face(self, face, print, face->id, true);
    self->imprint.has_only_edges = true;
}

static void add_edge(Printer *self, const Curve *curve, Distribution line) {
    Arena *arena = self->job->arena;
    const uintptr_t key = (uintptr_t)curve->controls;
    const bool is_spline = curve->kind == SPLINE_CURVE;
    const uint32_t wall = wall_of_edge(self, curve);
    PUSH_IN(
        arena, self->imprint.faces,
        (FacePrint){
            .wall = wall, .kind = LINE_PRINT, .is_rough = is_spline || curve->a != curve->b, .spread = line});
    if (is_spline && !(*table_at(&self->seen_controls, arena, KEY_OF(key)))++)
        add_controls(self, (Controls){.at = curve->controls, .count = curve->basis.count});
}

Imprint imprint_of_brep(const Solid *solid, const Measures *measures) {
    const Job *job = &solid->job;
    const Brep *brep = job->brep;
    const bool is_measured = solid->faces.count && !isnan(measures->area),
               is_closed = !isnan(measures->volume);
    Printer self = {.job = job,
                    .uses = arena_allocate_zeroed(job->arena, brep->edges.count, sizeof(uint32_t))};
    Job work = *job;
    Distribution *lengths = arena_allocate(job->arena, brep->edges.count * sizeof *lengths);
    for (size_t i = 0; !is_closed && i < brep->edges.count; i++)
        lengths[i] = length_of(&work, brep->edges.at[i]);
    if (is_measured)
        add_measured_faces(&self, solid, measures);
    else
        EACH (shell, brep->shells)
            EACH (face, shell->faces)
                add_unmeasured_face(&self, face, lengths);
    for (size_t i = 0; !is_closed && i < brep->edges.count; i++)
        if (!is_measured || self.uses[i] < 2)
            add_edge(&self, brep->edges.at[i].curve, lengths[i]);
    EACH (point, brep->points)
        PUSH_IN(job->arena, self.imprint.faces,
                (FacePrint){.wall = self.wall_count++, .kind = POINT_PRINT, .spread.centre = *point});
    return self.imprint;
}

Imprint imprint_of_mesh(const Mesh *mesh, const uint64_t *ids) {
    Imprint imprint = {0};
    size_t triangle = 0;
    for (uint32_t i = 0; i < mesh->face_ends.count; i++) {
        FacePrint print = {.face = ids[i], .wall = i};
        for (; triangle < mesh->face_ends.at[i]; triangle++) {
            Vector corners[3];
            mesh_triangle(mesh, triangle, corners);
            const Vector normal = triangle_normal(corners);
            add_triangle(&print.spread, corners, length(normal));
            print.normal = plus(print.normal, normal);
        }
        PUSH_IN(mesh->arena, imprint.faces, print);
    }
    EACH (point, mesh->points)
        PUSH_IN(mesh->arena, imprint.points, *point);
    return imprint;
}

void imprint_move(Imprint *imprint, double scale, const Pose *pose) {
    EACH (face, imprint->faces) {
        const Distribution own = face->spread;
        const double growth = face->kind == AREA_PRINT ? scale * scale : scale;
        face->normal = pose_turn(pose, times(face->normal, growth));
        face->spread = (Distribution){
            .amount = own.amount * growth,
            .centre = pose_apply(pose, times(own.centre, scale)),
            .squares = tensor_times(tensor_turned(&own.squares, pose), growth * scale * scale)};
    }
    EACH (point, imprint->points)
        *point = pose_apply(pose, times(*point, scale));
    EACH (hole, imprint->holes) {
        hole->diameter *= scale;
        hole->depth *= scale;
        hole->middle = pose_apply(pose, times(hole->middle, scale));
        hole->axis = pose_turn(pose, hole->axis);
    }
}
