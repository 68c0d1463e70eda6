/* Building a body by hand, with no STEP text. Everything is built in the frame `tilted`. */
#pragma once

#include "geometry/brep.h"

static const Axes tilted = {.origin = {1, 2, 3}, .x = {0.6, 0, 0.8}, .y = {0, 1, 0}, .z = {-0.8, 0, 0.6}};

typedef struct {
    Arena arena;
    Brep brep;
    Shell shell;
} TestBody;

/* `tilted`, moved along its z axis. */
Axes raised(double height);
/* Returns the index of the edge. */
uint32_t add_circle(TestBody *body, double height, double radius);
/* Each use is a loop of its own. */
void add_face(TestBody *body, Surface surface, bool same_sense, const EdgeUse *uses, size_t count);
/* The faces of a cylinder of radius 2 and height 5, whose round face lies on `side`. */
void add_cylinder(TestBody *body, Surface side);
/* The polygons of a block round the origin. */
void add_block(TestBody *body, Vector size);
/* Makes a shell of the faces so far. */
void end_shell(TestBody *body);
