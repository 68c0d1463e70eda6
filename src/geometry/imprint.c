/* Takes the imprint of a body. A measured face has its area at hand. For a polygon or a mesh, the area is
 * added up from triangles. A face that is not measured still has edges, which are sampled. */
#include "geometry/imprint.h"

#include "geometry/landmarks.h"

enum { CHORDS_PER_EDGE = 12 };
/* The width of the strip that stands for some edges, as a share of their spread_radius(). */
static const double STRIP_WIDTH = 0.1;

/* Adds a simplex: a chord with two corners, or a triangle with three. */
static void add_simplex(Distribution *sum, const Vector *corners, int count, double amount) {
    Distribution own = {.amount = amount};
    for (int i = 0; i < count; i++)
        own.centre = along(own.centre, corners[i], 1.0 / count);
    for (int i = 0; i < count; i++)
        own.squares = tensor_along(own.squares, tensor_of(minus(corners[i], own.centre)),
                                   amount / (count * (count + 1)));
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
            add_simplex(&area, corners, 3, amount * sign > 0 ? amount : 0);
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

static void add_edge(Distribution *line, Segment edge) {
    const int chords = edge.curve->kind == LINE ? 1 : CHORDS_PER_EDGE;
    Vector ends[2] = {[1] = segment_point(edge, 0)};
    for (int i = 1; i <= chords; i++) {
        ends[0] = ends[1];
        ends[1] = segment_point(edge, (double)i / chords);
        add_simplex(line, ends, 2, distance(ends[0], ends[1]));
    }
}

static Distribution strip_along(const Distribution *line) {
    const double width = STRIP_WIDTH * spread_radius(line);
    return (Distribution){.amount = line->amount * width,
                          .centre = line->centre,
                          .squares = tensor_times(line->squares, width)};
}

static Distribution strip_round(const Brep *brep, const Face *face) {
    Distribution line = {0};
    EACH (loop, face->loops)
        EACH (use, loop->uses)
            add_edge(&line, brep->edges.at[use->edge]);
    return strip_along(&line);
}

static bool is_free_form(const Surface *surface) {
    return surface && surface->kind != PLANE && surface->kind != CONE && surface->kind != TORUS;
}

typedef struct {
    const Brep *brep;
    Arena *arena;
    Imprint imprint;
    Table seen_controls;
    bool *is_used; /* for each edge, whether a face has it */
} Printer;

static void add_controls(Printer *self, const Surface *surface) {
    const Controls controls = unseen_controls(surface, &self->seen_controls, self->arena);
    for (size_t i = 0; i < controls.count; i++)
        PUSH_IN(self->arena, self->imprint.points, control_point(controls.at[i]));
}

static void add_face(Printer *self, const Face *face, FacePrint print) {
    print.face = face->id;
    print.is_rough = is_free_form(face->surface);
    print.area = face->surface ? print.area : area_of_polygons(face);
    EACH (loop, face->loops) {
        EACH (use, loop->uses) {
            print.is_rough |= self->brep->edges.at[use->edge].curve->kind == SPLINE_CURVE;
            self->is_used[use->edge] = true;
        }
    }
    if (is_free_form(face->surface))
        add_controls(self, face->surface);
    PUSH_IN(self->arena, self->imprint.faces, print);
}

/* Returns the number of walls. */
static uint32_t add_measured_faces(Printer *self, const Solid *solid, const Measures *measures) {
    const Walls walls = find_walls(solid);
    for (size_t i = 0; i < solid->faces.count; i++) {
        const MeasuredFace *face = &solid->faces.at[i];
        const int turn = face->turn * (isnan(measures->volume) ? 1 : lump_sign(&solid->lumps.at[face->lump]));
        add_face(self, face->face,
                 (FacePrint){.wall = walls.of_face[i],
                             .normal = times(face->integrals.normal, turn),
                             .area = face->skin});
    }
    if (!isnan(measures->volume))
        self->imprint.holes = find_placed_holes(solid, &walls);
    return (uint32_t)walls.all.count;
}

static uint32_t add_unmeasured_faces(Printer *self) {
    uint32_t wall = 0;
    EACH (shell, self->brep->shells)
        EACH (face, shell->faces)
            add_face(self, face, (FacePrint){.wall = wall++, .area = strip_round(self->brep, face)});
    self->imprint.has_only_edges = wall > 0;
    return wall;
}

static void add_loose_pieces(Printer *self, uint32_t wall) {
    for (size_t i = 0; i < self->brep->edges.count; i++) {
        const Segment edge = self->brep->edges.at[i];
        Distribution line = {0};
        if (self->is_used[i])
            continue;
        add_edge(&line, edge);
        PUSH_IN(self->arena, self->imprint.faces,
                (FacePrint){.wall = wall++,
                            .is_rough = edge.curve->kind == SPLINE_CURVE,
                            .area = strip_along(&line)});
    }
    EACH (point, self->brep->points)
        PUSH_IN(self->arena, self->imprint.faces, (FacePrint){.wall = wall++, .area.centre = *point});
}

Imprint imprint_of_brep(const Solid *solid, const Measures *measures) {
    const Job *job = &solid->job;
    Printer self = {.brep = job->brep,
                    .arena = job->arena,
                    .is_used = arena_allocate_zeroed(job->arena, job->brep->edges.count + 1, sizeof(bool))};
    const bool is_measured = solid->faces.count && !isnan(measures->area);
    add_loose_pieces(&self,
                     is_measured ? add_measured_faces(&self, solid, measures) : add_unmeasured_faces(&self));
    return self.imprint;
}

Imprint imprint_of_mesh(const Mesh *mesh) {
    Imprint imprint = {0};
    size_t triangle = 0;
    EACH (end, mesh->face_ends) {
        FacePrint print = {.wall = (uint32_t)imprint.faces.count};
        for (; triangle < *end; triangle++) {
            Vector corners[3];
            mesh_triangle(mesh, triangle, corners);
            const Vector normal = triangle_normal(corners);
            add_simplex(&print.area, corners, 3, length(normal));
            print.normal = plus(print.normal, normal);
        }
        PUSH_IN(mesh->arena, imprint.faces, print);
    }
    EACH (point, mesh->points)
        PUSH_IN(mesh->arena, imprint.points, *point);
    return imprint;
}

void imprint_move(Imprint *imprint, double scale, const Pose *pose) {
    const double square = scale * scale;
    EACH (face, imprint->faces) {
        face->normal = pose_turn(pose, times(face->normal, square));
        face->area = (Distribution){
            .amount = face->area.amount * square,
            .centre = pose_apply(pose, times(face->area.centre, scale)),
            .squares = tensor_times(tensor_turned(&face->area.squares, pose), square * square)};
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
