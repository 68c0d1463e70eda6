/* Reads records by id for the other files of this stage, and the points, directions and frames that all of
 * them need. Each read draws on an allowance, so that shared or circular references cannot make the work
 * endless. */
#include "bodies/loader.h"

#include "base/bounds.h"
#include "geometry/pose.h"

#include <inttypes.h>
#include <stdio.h>

/* With this many values a record is worth caching. Reading a smaller record again for each body is no slower
 * than reading an ordinary body. */
enum { MIN_CACHED_VALUES = 100 };
/* The product of four numbers under this is still finite. */
static const double MAX_NUMBER = 1e60;

typedef struct LoadResult {
    const void *made;
    const char *fault; /* the loader's whole message, if it could not be made */
} LoadResult;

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

size_t *loader_note(Loader *loader, uint64_t id, RecordRole role) {
    uint64_t key[] = {id, role};
    return table_at(&loader->notes, loader->arena, KEY_OF(key));
}

Element load_id(Loader *loader, uint64_t id, Class class) {
    Element element = {0};
    const char *why = loader->failed ? NULL
                      : --loader->reads < 0 || (loader->max_values && loader->values > loader->max_values)
                          ? "is used more often than the limit allows"
                          : element_read(loader->reader, id, loader->arena, &element);
    loader->values += element.value_count;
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

/* These records depend on points alone, so what is made of them is the same for every body. */
static bool can_be_cached(const Loader *loader, const Element *element) {
    return loader->cache && element->value_count >= MIN_CACHED_VALUES &&
           (element_is(element, C_SPLINE) || element_is(element, C_POLYLINE) ||
            element_is(element, C_MESH_POINTS));
}

/* Makes a large record with a loader of its own, so that the work counts toward no limit. Otherwise a result
 * would depend on which bodies the same thread had read before. */
static LoadResult make_large(const Loader *loader, const Element *element, RecordRole role, Maker *make) {
    RecordCache *cache = loader->cache;
    const uint64_t key[] = {element->id, role};
    const bool is_shared = (*table_at(&cache->seen, &cache->arena, KEY_OF(key)))++;
    Loader own = {
        .reader = loader->reader, .arena = is_shared ? &cache->arena : loader->arena, .reads = INT32_MAX};
    LoadResult item = {.made = make(&own, element)};
    item.fault = own.failed ? text_format(own.arena, "%s", own.fault).at : NULL;
    if (is_shared) {
        PUSH_IN(&cache->arena, cache->items, item);
        *table_at(&cache->places, &cache->arena, KEY_OF(key)) = cache->items.count;
    }
    return item;
}

static LoadResult make_or_take(Loader *loader, const Element *from, const Value *reference, Class class,
                               RecordRole role, Maker *make) {
    const uint64_t key[] = {reference->kind == V_REF ? reference->id : 0, role}, values = loader->values;
    const size_t place =
        loader->cache && reference->kind == V_REF ? table_get(&loader->cache->places, KEY_OF(key)) : 0;
    if (place)
        return loader->cache->items.at[place - 1];
    const Element element = load(loader, from, reference, class);
    if (can_be_cached(loader, &element)) {
        loader->values = values;
        loader->reads++;
        return make_large(loader, &element, role, make);
    }
    if (++loader->depth > MAX_NESTING)
        loader_fail(loader, element.id, "is defined by itself, or through more than 64 levels");
    const LoadResult item = {.made = loader->failed ? NULL : make(loader, &element)};
    loader->depth--;
    return item;
}

const void *load_once(Loader *loader, const Element *from, const Value *reference, Class class,
                      RecordRole role, Maker *make) {
    while (reference->kind == V_TYPED)
        reference++;
    const size_t place = reference->kind == V_REF ? *loader_note(loader, reference->id, role) : 0;
    if (place || loader->failed)
        return loader->failed ? NULL : loader->loaded.at[place - 1].made;
    const LoadResult item = make_or_take(loader, from, reference, class, role, make);
    if (item.fault) {
        snprintf(loader->fault, sizeof loader->fault, "%s", item.fault);
        loader->failed = true;
    }
    if (loader->failed)
        return NULL;
    PUSH_IN(loader->arena, loader->loaded, item);
    *loader_note(loader, reference->id, role) = loader->loaded.count;
    return item.made;
}

const Value *load_list(Loader *loader, const Element *from, const Value *value) {
    static const Value empty = {.kind = V_LIST};
    if (value->kind != V_LIST && value->kind != V_NULL)
        loader_fail(loader, from->id, "lacks a list");
    return value->kind == V_LIST && !loader->failed ? value : &empty;
}

double load_number(Loader *loader, const Element *from, const Value *value) {
    while (value->kind == V_TYPED)
        value++;
    if (value->kind == V_REAL && fabs(value->real) < MAX_NUMBER)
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
        magnitude = load_number(loader, &element, element_get(&element, A_VECTOR_MAGNITUDE));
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
    const Attribute attributes[] = {A_X_AXIS, element_has(&frame, A_AXIS) ? A_AXIS : A_Z_AXIS};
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
    /* If the stated x axis is unusable, any will do: it only says where the parameters start. */
    if (!loader->failed && !pose_orient(&pose, stated[0], NULL, stated[1]))
        pose_orient(&pose, NULL, NULL, stated[1]);
    return (Axes){.origin = load_point(loader, &frame, element_get(&frame, A_ORIGIN)),
                  .x = vector_of(pose.x),
                  .y = vector_of(pose.y),
                  .z = vector_of(pose.z)};
}
