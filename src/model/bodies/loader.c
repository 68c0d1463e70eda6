#include "model/bodies/loader.h"

#include "geometry/pose.h"

#include <inttypes.h>
#include <stdio.h>

bool loader_fail(Loader *loader, uint64_t id, const char *why) {
    if (!loader->failed)
        snprintf(loader->fault, sizeof loader->fault, "#%" PRIu64 " %s", id, why);
    loader->failed = true;
    return false;
}

bool loader_fail_as_unsupported(Loader *loader, const Element *element) {
    return loader_fail(
        loader, element->id,
        text_format(loader->arena, "is a %.*s, which is not supported there", SHOW(element->type)).at);
}

size_t *loader_note(Loader *loader, uint64_t id, Role role) {
    uint64_t key[] = {id, role};
    return table_at(&loader->notes, loader->arena, KEY_OF(key));
}

Element load_id(Loader *loader, uint64_t id, Class class) {
    Element element = {0};
    const char *why = loader->failed        ? NULL
                      : --loader->reads < 0 ? "is used more often than the limit allows"
                                            : element_read(loader->reader, id, loader->arena, &element);
    if (why)
        loader_fail(loader, id, why);
    else if (!loader->failed && !element_is(&element, class))
        loader_fail_as_unsupported(loader, &element);
    return loader->failed ? (Element){0} : element;
}

Element load(Loader *loader, const Element *from, const Value *reference, Class class) {
    while (reference->kind == V_TYPED)
        reference++;
    if (reference->kind == V_REF)
        return load_id(loader, reference->id, class);
    loader_fail(loader, from->id, "lacks a reference");
    return (Element){0};
}

const Value *load_list(Loader *loader, const Element *from, const Value *value) {
    static const Value empty = {V_LIST};
    if (value->kind != V_LIST && value->kind != V_NULL)
        loader_fail(loader, from->id, "lacks a list");
    return value->kind == V_LIST && !loader->failed ? value : &empty;
}

double load_number(Loader *loader, const Element *from, const Value *value) {
    while (value->kind == V_TYPED)
        value++;
    if (value->kind == V_REAL && fabs(value->real) < 1e60)
        return value->real;
    loader_fail(loader, from->id, "lacks a number, or has one that is not finite or far too large");
    return 0;
}

bool load_sense(const Element *element, Attribute attribute) {
    const Value *value = element_get(element, attribute);
    return value->kind != V_ENUM || !text_starts_with(value_text(value), "f");
}

Vector load_coordinates(Loader *loader, const Element *from, const Value *list) {
    double coordinates[3] = {0};
    size_t count = 0;
    if (list->kind != V_LIST || list->count < 2 || list->count > 3)
        loader_fail(loader, from->id, "has not two or three coordinates");
    list = load_list(loader, from, list);
    EACH_VALUE (member, list)
        coordinates[count++] = load_number(loader, from, member);
    return vector_of(coordinates);
}

Vector load_point(Loader *loader, const Element *from, const Value *reference) {
    Arena mark = *loader->arena;
    Element element = load(loader, from, reference, C_ANY);
    if (element_is(&element, C_VERTEX))
        element = load_at(loader, &element, A_GEOMETRY, C_POINT);
    if (!element_is(&element, C_POINT))
        loader_fail_as_unsupported(loader, &element);
    Vector point = load_coordinates(loader, &element, element_get(&element, A_COORDINATES));
    arena_release(loader->arena, mark);
    return point;
}

Vector load_direction(Loader *loader, const Element *from, const Value *reference) {
    Arena mark = *loader->arena;
    Element element = load(loader, from, reference, C_ANY);
    double magnitude = 1;
    if (element_is(&element, C_VECTOR)) {
        magnitude = load_number(loader, &element, element_get(&element, A_RADIUS));
        element = load_at(loader, &element, A_DIRECTION, C_DIRECTION);
    }
    Vector direction = normalised(load_coordinates(loader, &element, element_get(&element, A_COORDINATES)));
    if (length(direction) == 0)
        loader_fail(loader, element.id, "is a direction of no length");
    arena_release(loader->arena, mark);
    return times(direction, magnitude == 0 ? 1 : magnitude);
}

Axes load_axes(Loader *loader, const Element *from) {
    Element frame = load_at(loader, from, A_POSITION, C_PLACEMENT);
    const Attribute attributes[] = {A_X_AXIS, element_has(&frame, A_DIRECTION) ? A_DIRECTION : A_Z_AXIS};
    double storage[2][3];
    const double *stated[2] = {NULL};
    for (size_t i = 0; i < 2; i++) {
        if (!element_has(&frame, attributes[i]))
            continue;
        Vector direction = load_direction(loader, &frame, element_get(&frame, attributes[i]));
        for (int k = 0; k < 3; k++)
            storage[i][k] = coordinate(direction, k);
        stated[i] = storage[i];
    }
    Pose pose = IDENTITY_POSE;
    /* Where x is of no use, any will do: it only says where the parameters start. */
    if (!loader->failed && !pose_orient(&pose, stated[0], NULL, stated[1]))
        pose_orient(&pose, NULL, NULL, stated[1]);
    return (Axes){load_point(loader, &frame, element_get(&frame, A_ORIGIN)), vector_of(pose.x),
                  vector_of(pose.y), vector_of(pose.z)};
}
