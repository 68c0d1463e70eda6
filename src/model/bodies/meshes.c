#include "model/bodies/meshes.h"

enum { MOST_TRIANGLES = 100000000 };

typedef struct {
    Loader *loader;
    TriangleVisitor *visit;
    void *context;
    VECTOR(Points) lists; /* of coordinates, which faces share */
    size_t triangles;
    /* Of the face under way. */
    const Element *face;
    Points points;
    const Value *indexes;
    const Axes *axes; /* or null */
} Tessellation;

static Points load_points(Tessellation *self) {
    Loader *loader = self->loader;
    const Value *reference = element_get(self->face, A_MESH_POINTS);
    size_t place = *loader_note(loader, reference->kind == V_REF ? reference->id : 0, AS_POINTS);
    if (place && place <= self->lists.count)
        return self->lists.at[place - 1];
    Element list = load(loader, self->face, reference, C_MESH_POINTS);
    const Value *coordinates = load_list(loader, &list, element_get(&list, A_POINTS));
    Points points = {0};
    RESERVE_IN(loader->arena, points, coordinates->count);
    EACH_VALUE (member, coordinates)
        PUSH_IN(loader->arena, points, load_coordinates(loader, &list, member));
    PUSH_IN(loader->arena, self->lists, points);
    *loader_note(loader, list.id, AS_POINTS) = self->lists.count;
    return points;
}

/* Indexes count from 1. */
static size_t index_in(Tessellation *self, const Value *value, size_t count) {
    double index = load_number(self->loader, self->face, value);
    if (index >= 1 && index <= (double)count)
        return (size_t)index;
    return loader_fail(self->loader, self->face->id, "has an index that is out of range");
}

static Vector corner_at(Tessellation *self, const Value *value) {
    if (self->indexes->count)
        value = self->indexes + index_in(self, value, self->indexes->count);
    size_t index = self->loader->failed ? 0 : index_in(self, value, self->points.count);
    Vector point = index ? self->points.at[index - 1] : (Vector){0};
    const Axes *axes = self->axes;
    return axes ? along(along(along(axes->origin, axes->x, point.x), axes->y, point.y), axes->z, point.z)
                : point;
}

/* A lone triangle is a fan of three. In a strip every other triangle is turned round. */
static void add_runs(Tessellation *self, Attribute attribute) {
    const Value *runs = load_list(self->loader, self->face, element_get(self->face, attribute));
    if ((self->triangles += runs->size) > MOST_TRIANGLES)
        loader_fail(self->loader, self->face->id, "brings more triangles than the limit allows");
    EACH_VALUE (run, runs) {
        const Value *corners = load_list(self->loader, self->face, run);
        Vector kept[2] = {{0}};
        size_t count = 0;
        EACH_VALUE (corner, corners) {
            Vector point = corner_at(self, corner);
            if (count >= 2 && !self->loader->failed)
                self->visit(self->context, kept[0], kept[1], point);
            kept[count < 2 || attribute == A_STRIPS ? count % 2 : 1] = point;
            count++;
        }
    }
}

static void add_face(Tessellation *self, const Element *face) {
    self->face = face;
    self->points = load_points(self);
    self->indexes = load_list(self->loader, face, element_get(face, A_MESH_INDEXES));
    if (self->indexes->count != self->indexes->size ||
        !(element_has(face, A_TRIANGLES) || element_has(face, A_STRIPS) || element_has(face, A_FANS)))
        loader_fail_as_unsupported(self->loader, face);
    add_runs(self, A_TRIANGLES);
    add_runs(self, A_STRIPS);
    add_runs(self, A_FANS);
}

FaceNames load_mesh(Loader *loader, const Element *body, TriangleVisitor *visit, void *context) {
    Axes axes = element_has(body, A_POSITION) ? load_axes(loader, body) : (Axes){{0}};
    Tessellation self = {loader, visit, context, .axes = element_has(body, A_POSITION) ? &axes : NULL};
    FaceNames names = {0};
    if (element_is(body, C_MESH_FACE)) {
        PUSH_IN(loader->arena, names, (FaceName){body->id, body->id});
        add_face(&self, body);
    }
    const Value *items = load_list(loader, body, element_get(body, A_PARTS));
    loader->reads += 2 * (int64_t)items->count;
    EACH_VALUE (member, items) {
        Element item = load(loader, body, member, C_ANY);
        if (!element_is(&item, C_MESH_FACE))
            continue; /* an edge or a vertex */
        if ((*loader_note(loader, item.id, AS_FACE))++)
            loader_fail(loader, item.id, "is in the body twice");
        PUSH_IN(loader->arena, names, (FaceName){item.id, body->id});
        add_face(&self, &item);
    }
    return names;
}
