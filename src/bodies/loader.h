/* Reading the records of one body. After the first fault all that is read is nothing. */
#pragma once

#include "base/table.h"
#include "geometry/curve.h"
#include "resolve/element.h"

/* The large splines and lists of points that several bodies share, for one thread. Zeroed, it is empty. */
typedef struct {
    Arena arena;
    Table seen;   /* the records that one body has read, each in a role */
    Table places; /* for those that are shelved, one more than the place */
    VECTOR(struct Shelved) items;
} Shelf;

/* Set those down to `shelf`, and zero the rest. */
typedef struct {
    ElementReader *reader;
    Arena *arena;
    double radians;      /* in the unit of angles */
    int64_t reads;       /* records that may yet be read */
    uint64_t max_values; /* that those may hold, or 0 for any number */
    Shelf *shelf;        /* or null */
    uint64_t values;     /* read so far, apart from those of what can be shelved */
    int depth;           /* of the load_once() under way */
    Table notes;
    VECTOR(struct Shelved) loaded;
    Points vertices;
    bool failed;
    char fault[200];
} Loader;

/* `why` goes on from "#1 ". Returns false. */
bool loader_fail(Loader *loader, uint64_t id, const char *why);
bool loader_fail_as_unsupported(Loader *loader, const Element *element);

typedef enum { AS_EDGE, AS_CURVE, AS_SURFACE, AS_FACE, AS_LOOP, AS_POINTS, AS_VERTEX } Role;

/* What the loader has noted of a record in that role; it starts as 0. It lasts until the next call. */
size_t *loader_note(Loader *loader, uint64_t id, Role role);

Element load_id(Loader *loader, uint64_t id, Class class);
/* `reference` is a value of `from`. */
Element load(Loader *loader, const Element *from, const Value *reference, Class class);

static inline Element load_at(Loader *loader, const Element *from, Attribute attribute, Class class) {
    return load(loader, from, element_get(from, attribute), class);
}

/* Makes something of a record, in the loader's arena. */
typedef const void *Maker(Loader *loader, const Element *element);

/* What `make` gives for the record, or null after a fault. It is made once for a body. A large spline or list
 * of points goes on the shelf when a second body needs it, so each is made at most twice. */
const void *load_once(Loader *loader, const Element *from, const Value *reference, Class class, Role role,
                      Maker *make);

static inline bool element_has(const Element *element, Attribute attribute) {
    return element_get(element, attribute)->kind != V_NULL;
}

/* An empty list if it is none, which is a fault unless it is missing. */
const Value *load_list(Loader *loader, const Element *from, const Value *value);
double load_number(Loader *loader, const Element *from, const Value *value);
/* True unless it is stated to be false. */
bool load_sense(const Element *element, Attribute attribute);
/* Of a list of coordinates. */
Vector load_coordinates(Loader *loader, const Element *from, const Value *list);
/* Of a point or a vertex. */
Vector load_point(Loader *loader, const Element *from, const Value *reference);
/* Of unit length for a direction; a vector has its magnitude. */
Vector load_direction(Loader *loader, const Element *from, const Value *reference);
Axes load_axes(Loader *loader, const Element *from);
