/* Turns the triangles, strips and fans of tessellated faces into one Mesh. A corner is an index into the
 * face's list of points, either directly or through the face's own table of indexes. */
#include "bodies/meshes.h"

#include <assert.h>

/* Each face adds to the allowance of reads: it has a list of points, and the face and the list may each have
 * a frame of four records. */
enum { MAX_TRIANGLES = 100000000, READS_PER_FACE = 10 };

typedef struct {
    Loader *loader;
    Mesh *mesh;
    size_t triangles;
    /* Of the face under way. */
    const Element *face;
    Points points;
    const Value *indexes;
    Axes frames[2]; /* the body and the face may each be moved to a frame; the body's comes first */
    size_t frame_count;
} Tessellation;

static const void *make_points(Loader *loader, const Element *list) {
    const Value *coordinates = load_list(loader, list, element_get(list, A_MESH_COORDINATES));
    Points *points = arena_allocate_zeroed(loader->arena, 1, sizeof *points);
    RESERVE_IN(loader->arena, *points, coordinates->count);
    EACH_VALUE (member, coordinates)
        PUSH_IN(loader->arena, *points, load_coordinates(loader, list, member));
    if (element_has(list, A_POSITION)) {
        const Axes frame = load_axes(loader, list);
        EACH (point, *points)
            *point = axes_apply(&frame, *point);
    }
    return points;
}

/* An index from 1 to `count`, or 0 after a fault. */
static size_t index_in(Tessellation *self, const Value *value, size_t count) {
    double index = load_number(self->loader, self->face, value);
    if (index >= 1 && index <= (double)count)
        return (size_t)index;
    return loader_fail(self->loader, self->face->id, "has an index that is out of range");
}

static uint32_t corner_at(Tessellation *self, const Value *value) {
    if (self->indexes->count)
        value = self->indexes + index_in(self, value, self->indexes->count);
    size_t index = self->loader->failed ? 0 : index_in(self, value, self->points.count);
    Vector point = index && self->points.at ? self->points.at[index - 1] : (Vector){0};
    for (size_t i = self->frame_count; i--;)
        point = axes_apply(&self->frames[i], point);
    return mesh_add_point(self->mesh, point);
}

/* A lone triangle is a fan of three. In a strip every other triangle is turned round. */
static void add_runs(Tessellation *self, Attribute attribute) {
    const Value *runs = load_list(self->loader, self->face, element_get(self->face, attribute));
    if ((self->triangles += runs->size) > MAX_TRIANGLES)
        loader_fail(self->loader, self->face->id, "brings more triangles than the limit allows");
    EACH_VALUE (run, runs) {
        const Value *corners = load_list(self->loader, self->face, run);
        if (corners->count < 3)
            continue;
        uint32_t kept[2] = {0};
        size_t count = 0;
        EACH_VALUE (corner, corners) {
            uint32_t point = corner_at(self, corner);
            if (count >= 2 && !self->loader->failed)
                mesh_add_triangle(self->mesh, kept[0], kept[1], point);
            kept[count < 2 || attribute == A_STRIPS ? count % 2 : 1] = point;
            count++;
        }
    }
}

static void add_frame_of(Tessellation *self, const Element *item) {
    assert(self->frame_count < COUNT(self->frames));
    if (element_has(item, A_POSITION))
        self->frames[self->frame_count++] = load_axes(self->loader, item);
}

static void add_face(Tessellation *self, const Element *face) {
    const size_t outer_frames = self->frame_count;
    add_frame_of(self, face);
    self->face = face;
    const Points *points = load_once(self->loader, face, element_get(face, A_MESH_POINTS), C_MESH_POINTS,
                                     ROLE_POINTS, make_points);
    self->points = points ? *points : (Points){0};
    self->indexes = load_list(self->loader, face, element_get(face, A_MESH_INDEXES));
    if (self->indexes->count != self->indexes->size ||
        !(element_has(face, A_TRIANGLES) || element_has(face, A_STRIPS) || element_has(face, A_FANS)))
        loader_fail_as_unsupported(self->loader, face);
    add_runs(self, A_TRIANGLES);
    add_runs(self, A_STRIPS);
    add_runs(self, A_FANS);
    PUSH_IN(self->mesh->arena, self->mesh->face_ends, (uint32_t)mesh_triangle_count(self->mesh));
    self->frame_count = outer_frames;
}

FaceRefs load_mesh(Loader *loader, const Element *body, Mesh *mesh) {
    Tessellation self = {.loader = loader, .mesh = mesh};
    FaceRefs faces = {0};
    if (element_is(body, C_MESH_FACE)) {
        PUSH_IN(loader->arena, faces, (FaceRef){.face = body->id, .shell = body->id});
        add_face(&self, body);
        return faces;
    }
    add_frame_of(&self, body);
    const Value *items = load_list(loader, body, element_get(body, A_MESH_ITEMS));
    loader->reads += READS_PER_FACE * (int64_t)items->count;
    EACH_VALUE (member, items) {
        Element item = load(loader, body, member, C_ANY);
        if (!element_is(&item, C_MESH_FACE))
            continue; /* an edge or a vertex */
        if ((*loader_note(loader, item.id, ROLE_FACE))++)
            loader_fail(loader, item.id, "is in the body twice");
        PUSH_IN(loader->arena, faces, (FaceRef){.face = item.id, .shell = body->id});
        add_face(&self, &item);
    }
    return faces;
}
