/* The walls of a solid. A wall is all the neighbouring faces that lie on one surface, so a bore is one wall
 * whether the exporter has written it whole or in two halves. */
#pragma once

#include "geometry/solid.h"

typedef enum { FLAT_WALL, CYLINDER_WALL, CONE_WALL, TORUS_WALL, FREE_WALL, POLYGON_WALL } WallKind;

typedef struct {
    WallKind kind;
    /* z is the normal of a flat wall, or the axis of a round one, or else zero. The origin of a cylinder or a
     * cone is on its axis, next to the wall. */
    Axes axes;
    double radius;     /* of a cylinder */
    bool is_concave;   /* a cylinder with the material outside it */
    Distribution skin; /* of its area; a polygon has only the amount */
    Indexes faces;
} Wall;

typedef struct {
    VECTOR(Wall) all;
    uint32_t *of_face; /* for each face, the index of its wall */
} Walls;

/* Also for an open sheet, whose normals are taken to point away from the material. */
Walls find_walls(const Solid *solid);
/* Whether two round walls have one axis, to within `tolerance` where they are. */
bool walls_are_coaxial(const Wall *a, const Wall *b, double tolerance);
