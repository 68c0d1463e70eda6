/* The bodies of definitions, once they are measured. Lengths are in metres. */
#pragma once

#include "geometry/block.h"
#include "geometry/holes.h"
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

/* As the output spells it. */
static inline const char *body_kind_name(BodyKind kind) {
    static const char *const names[] = {
        [BODY_SOLID] = "solid", [BODY_SHEET] = "sheet", [BODY_MESH] = "mesh", [BODY_WIRE] = "wire"};
    return names[kind];
}

typedef struct {
    Texts layers;
    bool is_hidden;
} Visibility;

/* Where something was put in a Spill. `count` is in members, whose size depends on what was put there. */
typedef struct {
    uint64_t offset;
    size_t count;
} SpillRange;

/* The lines that draw a BodyShape, packed as drawings.h describes. */
typedef struct {
    SpillRange bytes;
    Box box;
    bool is_partial;
} Drawing;

/* The landmarks of a solid, as they are kept in a Spill. */
typedef struct {
    uint64_t offset;
    size_t mark_count, spread_count;
    double size;   /* that their coordinates are shares of */
    double digest; /* times that size */
} StoredLandmarks;

/* The imprint of a shape, as it is kept in a Spill. */
typedef struct {
    uint64_t offset;
    size_t face_count, point_count, hole_count;
    bool has_only_edges;
} StoredImprint;

/* Which other shapes are the same solid. */
typedef struct {
    uint32_t kind; /* the same number for all of them, in all files; counted from 1 */
    bool
        is_mirror_image; /* of the shape with that `ref`, as the file has no shape that is the solid itself */
    uint64_t ref;        /* of the first of them in this file */
} Likeness;

/* What it takes to make or to order a shape that has a volume. */
typedef struct {
    Block stock;
    HoleGroups holes;
    StoredLandmarks landmarks;
    Likeness
        likeness[2]; /* as it is, and mirrored; set in the assembly, the second only if something mirrors */
} BodyForm;

/* Which forms are worked out. That of a part with several bodies needs their hulls too. */
typedef enum { NO_FORMS, FORMS_OF_BODIES, FORMS_OF_PARTS } FormsWanted;

/* A solid, sheet, mesh or wire in its own frame. It is measured once, however often it is used. */
typedef struct {
    uint64_t ref;
    uint64_t representation; /* the first representation that holds it */
    Text type, name;
    BodyKind kind;
    bool should_have_volume, is_faulty;
    bool is_faceted;     /* a solid whose faces are polygons */
    bool has_exact_form; /* it is a mesh that names the solid or shell it stands for */
    size_t face_count;
    Measures measures;
    Box rough; /* the box of its edges, which may be known where its measures are not */
    Paint paint;
    Indexes colors; /* sorted */
    Visibility visibility;
    SpillRange hull;              /* kept only if the shape needs a box in a frame that is askew */
    const Drawing *drawing;       /* null unless drawings are asked for and the shape has lines */
    BodyForm *form;               /* null unless forms are asked for and the shape has a volume */
    const StoredImprint *imprint; /* null unless imprints are asked for and the shape could be read */
} BodyShape;

/* A BodyShape as it is placed in a definition. */
typedef struct {
    uint32_t shape; /* an index into FileBodies.shapes */
    bool placed;
    bool is_copy;     /* it repeats other bodies, as a mesh may, and so counts in no total */
    bool is_speck;    /* it is not measured, but is too small to change the totals */
    bool adds_volume; /* to the totals; its volume may be unknown */
    Pose pose;
    Paint paint; /* from the mapped item that places it, if that has a style */
    /* The visibility of the shape and of its mappings together; null if the mappings add nothing. */
    const Visibility *visibility;
    Text material;
    double density;        /* its own, or NaN */
    double chosen_density; /* its own, its part's or the user's; set in the assembly if it adds volume */
} Body;

/* The bodies that one definition has itself, apart from those of its components: a range of
 * FileBodies.bodies. */
typedef struct {
    uint32_t first, count;
    bool is_incomplete; /* the definition has more bodies, which could not be found */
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
    VECTOR(BodyRange) ranges;   /* for each definition, except those that the file only names */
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
