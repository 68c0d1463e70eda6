/* Reading, measuring and colouring one body. */
#pragma once

#include "bodies/styles.h"

/* An item that is a body, and what it takes to measure it. */
typedef struct {
    uint64_t id;
    uint64_t representation; /* that holds it */
    double metres, radians;  /* in that one's units; NaN if it has none */
    bool needs_hull;
} ShapeRequest;

typedef VECTOR(ShapeRequest) ShapeRequests;

/* For one thread. */
typedef struct {
    const Store *store;
    const Styles *styles;
    ElementReader *reader;
    Arena *arena; /* of what the forms keep */
    bool draws;
    uint64_t max_values; /* that may be read for one form */
    uint64_t values;     /* that were read for the last form */
    Shelf shelf;
    Arena scratch;
    Bytes lines;     /* of the last form, packed */
    Drawing drawing; /* that goes with them */
    Points hull;     /* of the last form, in its own unit */
} ShapeReader;

/* Whether an item of these classes is a body, and not a frame, an annotation or the like. */
bool is_body(const Classes *classes);
/* Whether it is a shell, a face or a surface. That is a body only if it is no part of another. */
bool is_fragment(const Classes *classes);
/* Warns once if a value is missing. */
BodyShape shape_read(ShapeReader *self, const ShapeRequest *request);
