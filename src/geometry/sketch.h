/* The lines that show a body: its edges, and a few across each curved face. */
#pragma once

#include "geometry/brep.h"

typedef struct {
    size_t first, count; /* of its points */
    uint64_t face;       /* the id of the face that the stroke belongs to, or 0 */
    double extent;
} Stroke;

/* Zeroed, it is empty. */
typedef struct {
    Points points;
    VECTOR(Stroke) strokes;
    bool is_partial; /* the work allowed ran out before all was drawn */
} Sketch;

/* `box` is the body's, or empty if that is not known. */
void sketch_brep(Sketch *sketch, const Brep *brep, const Box *box, Arena *arena);
void sketch_line(Sketch *sketch, Vector start, Vector end);
void sketch_free(Sketch *sketch);
