/* The bodies of definitions, once they are measured. Lengths are in metres. */
#pragma once

#include "geometry/measures.h"
#include "model/contents.h"
#include "platform/spill.h"

/* 0xRRGGBB, with HAS_COLOR set; or 0 for none. */
typedef uint32_t Color;
enum { HAS_COLOR = 1 << 24 };

typedef struct {
    Color color;
    Text name;
    double opacity;
} Paint;

#define NO_PAINT ((Paint){.opacity = 1})

typedef enum { BODY_SOLID, BODY_SHEET, BODY_MESH, BODY_WIRE } BodyKind;

typedef struct {
    Texts layers;
    bool is_hidden;
} Visibility;

/* A stretch of a spill. */
typedef struct {
    uint64_t offset;
    size_t count;
} Stored;

/* The lines of a form, as drawings.h packs them. */
typedef struct {
    Stored bytes;
    Box box;
    bool is_partial;
} Drawing;

/* A solid, sheet, mesh or wire in its own frame. It is measured once, however often it is used. */
typedef struct {
    uint64_t ref;
    uint64_t representation; /* the first that holds it */
    Text type, name;
    BodyKind kind;
    bool should_have_volume, is_faulty;
    bool is_faceted;     /* a solid whose faces are polygons */
    bool has_exact_form; /* it is a mesh that names the solid or shell it stands for */
    size_t face_count;
    Measures measures;
    Box rough; /* of its edges, which may be known where its measures are not */
    Paint paint;
    Indexes colors; /* sorted */
    Visibility visibility;
    Stored hull;            /* if it is needed in a frame that is askew */
    const Drawing *drawing; /* if one is asked for, and it has any lines */
} BodyShape;

/* A form in a definition. */
typedef struct {
    uint32_t shape;
    bool placed;
    bool is_copy;     /* it is a second form of other bodies, and so counts in no total */
    bool is_speck;    /* it is not measured, but is too small to change the totals */
    bool adds_volume; /* to the totals; its volume may be unknown */
    Pose pose;
    Paint paint;                  /* of the mapping, if that has one */
    const Visibility *visibility; /* with that of its mappings, if they are on layers or hidden; or null */
    Text material;
    double density; /* its own, or NaN */
} Body;

/* The bodies that one definition has itself, apart from those of its components. */
typedef struct {
    uint32_t first, count;
    bool is_incomplete; /* it has others, which could not be found */
    ShapeGap gap;
} BodyRange;

/* The colour that a style gives to the occurrence at the end of a path. */
typedef struct {
    UsagePath path;
    Color color;
} PathColor;

/* The bodies of one file, as plain values that go with its Contents. Zeroed, it is empty. */
typedef struct {
    VECTOR(BodyShape) shapes;
    VECTOR(Body) bodies;
    VECTOR(BodyRange) ranges;   /* for each definition that the file has, and not only names */
    VECTOR(Color) usage_colors; /* for each usage */
    VECTOR(PathColor) path_colors;
    VECTOR(Arena) arenas; /* of the shapes' texts and lists */
} FileBodies;

static inline void file_bodies_free(FileBodies *bodies) {
    EACH (arena, bodies->arenas)
        arena_free(arena);
    free(bodies->shapes.at);
    free(bodies->bodies.at);
    free(bodies->ranges.at);
    free(bodies->usage_colors.at);
    free(bodies->path_colors.at);
    free(bodies->arenas.at);
    *bodies = (FileBodies){0};
}
