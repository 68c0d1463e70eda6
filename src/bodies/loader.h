/* Reading the records of one body. After the first fault every read gives an empty result, so callers need to
 * check `failed` only before they use what they have read. */
#pragma once

#include "base/table.h"
#include "geometry/curve.h"
#include "resolve/element.h"

/* The large splines and lists of points that several bodies share, for one thread. Zeroed, it is empty. */
typedef struct {
    Arena arena;
    Table seen;   /* the (id, role) of each large record that some body has read */
    Table places; /* maps a cached (id, role) to one more than its index in `items` */
    VECTOR(struct LoadResult) items;
} RecordCache;

/* Set the fields down to `cache`, and zero the rest. */
typedef struct {
    ElementReader *reader;
    Arena *arena;
    double radians;                   /* the size of the file's unit of angle */
    int64_t reads;                    /* records that may yet be read */
    uint64_t max_values;              /* the limit on `values`, or 0 for none */
    RecordCache *cache;               /* or null */
    uint64_t values;                  /* read so far, not counting records that can be cached */
    int depth;                        /* how deeply the calls of load_once() are nested */
    Table notes;                      /* see loader_note() */
    VECTOR(struct LoadResult) loaded; /* what load_once() has made for this body */
    Points vertices;
    bool failed;
    char fault[200];
} Loader;

/* Records a fault, unless there is one already. The message is "#id " followed by `why`. Returns false. */
bool loader_fail(Loader *loader, uint64_t id, const char *why);
bool loader_fail_as_unsupported(Loader *loader, const Element *element);

/* What a record is read as. A file may use one record in several roles. */
typedef enum {
    ROLE_EDGE,
    ROLE_CURVE,
    ROLE_SURFACE,
    ROLE_FACE,
    ROLE_LOOP,
    ROLE_POINTS,
    ROLE_VERTEX
} RecordRole;

/* A number that the caller may keep for a record in that role; it starts as 0. The pointer is valid until the
 * next call. */
size_t *loader_note(Loader *loader, uint64_t id, RecordRole role);

/* Fails unless the record is of that class. */
Element load_id(Loader *loader, uint64_t id, Class class);
/* As load_id(). `reference` is a value of `from`, which is blamed if the value is no reference. */
Element load(Loader *loader, const Element *from, const Value *reference, Class class);

static inline Element load_at(Loader *loader, const Element *from, Attribute attribute, Class class) {
    return load(loader, from, element_get(from, attribute), class);
}

/* Makes something of a record, in the loader's arena. */
typedef const void *Maker(Loader *loader, const Element *element);

/* What `make` gives for the record, or null after a fault. `make` is called once for each record of a body. A
 * large spline or list of points goes in the cache when a second body needs it, so a thread makes it at most
 * twice. */
const void *load_once(Loader *loader, const Element *from, const Value *reference, Class class,
                      RecordRole role, Maker *make);

static inline bool element_has(const Element *element, Attribute attribute) {
    return element_get(element, attribute)->kind != V_NULL;
}

/* `value` if it is a list, and otherwise an empty list. Any other value but a missing one is also a fault. */
const Value *load_list(Loader *loader, const Element *from, const Value *value);
double load_number(Loader *loader, const Element *from, const Value *value);
/* A flag such as same_sense: true unless it is stated to be false. */
bool load_sense(const Element *element, Attribute attribute);
/* Of a list of coordinates. */
Vector load_coordinates(Loader *loader, const Element *from, const Value *list);
/* Of a point or a vertex. */
Vector load_point(Loader *loader, const Element *from, const Value *reference);
/* Of unit length for a direction; a vector has its magnitude. */
Vector load_direction(Loader *loader, const Element *from, const Value *reference);
/* The frame that is the A_POSITION of `from`. */
Axes load_axes(Loader *loader, const Element *from);
