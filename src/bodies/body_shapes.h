/* Reading, measuring and colouring the shape of one body. */
#pragma once

#include "bodies/forms.h"
#include "bodies/imprints.h"
#include "bodies/styles.h"

/* An item that is a body, and what it takes to measure it. */
typedef struct {
    uint64_t id;
    uint64_t representation; /* that holds the item */
    double metres, radians;  /* the size of that representation's units; `metres` is NaN if unknown */
    bool needs_hull;
    bool shares_stock; /* with the other bodies of a part, and so needs a finer hull */
} ShapeRequest;

typedef VECTOR(ShapeRequest) ShapeRequests;

/* What one thread needs to read shapes, one after another. */
typedef struct {
    const Store *store;
    const Styles *styles;
    ElementReader *reader;
    Arena *arena; /* for the texts and lists that the shapes keep */
    bool draws, finds_forms, takes_imprints;
    uint64_t max_values; /* the limit on the values read for one shape */
    uint64_t values;     /* how many were read for the last shape */
    RecordCache cache;
    Arena scratch;
    Bytes lines;         /* of the last shape, packed */
    Drawing drawing;     /* that goes with `lines` */
    Points hull;         /* of the last shape, in its own unit */
    Landmarks landmarks; /* of the last shape that has a form */
    Imprint imprint;     /* of the last shape, in metres; it lives in `scratch` */
} ShapeReader;

/* Whether an item of these classes is a body, and not a frame, an annotation or the like. */
bool is_body(const Classes *classes);
/* Whether an item of these classes is a shell, a face or a surface. Such a fragment counts as a body only if
 * it is no part of another body. */
bool is_fragment(const Classes *classes);
/* Reads and measures one shape. Warns once if any of its measures is missing. */
BodyShape shape_read(ShapeReader *self, const ShapeRequest *request);
