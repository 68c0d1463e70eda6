/* The landmarks of a solid: a small picture of it, from which two solids can be told apart.
 *
 * Each wall gives the centre of its area, and how that area is spread. A free-form wall could hide a bump
 * from those, so it also gives its control points. Polygons and triangles give their corners and their
 * middles. */
#pragma once

#include "geometry/mesh.h"
#include "geometry/walls.h"

typedef struct {
    float at[3];
    uint32_t tag; /* what it marks; only landmarks with the same tag can match */
} Landmark;

/* How a wall lies round its centre. */
typedef struct {
    float area;
    float squares[6]; /* the entries of its second moments, divided by its area */
} WallSpread;

/* The coordinates are taken from the solid's centroid, as shares of its size. Release with landmarks_free().
 */
typedef struct {
    VECTOR(Landmark) marks;
    VECTOR(WallSpread) spreads; /* these go with the first of the marks, which are those of walls */
} Landmarks;

static inline Vector landmark_point(const Landmark *mark) {
    return (Vector){mark->at[0], mark->at[1], mark->at[2]};
}

static inline Tensor spread_tensor(const WallSpread *spread) {
    const float *at = spread->squares;
    return (Tensor){.xx = at[0], .yy = at[1], .zz = at[2], .xy = at[3], .xz = at[4], .yz = at[5]};
}

Landmark landmark_at(Vector point, uint32_t tag);
WallSpread spread_of(double area, Tensor a);

typedef struct {
    const Control *at;
    size_t count;
} Controls;

/* The control points of a free-form surface. Many faces can lie on one large spline, so there are none if
 * they are in `seen`, which gains them. */
Controls unseen_controls(const Surface *surface, Table *seen, Arena *arena);

/* These two replace what `landmarks` holds. */
void landmarks_of_solid(Landmarks *landmarks, const Solid *solid, const Walls *walls, Vector centroid,
                        double size);
void landmarks_of_mesh(Landmarks *landmarks, const Mesh *mesh, Vector centroid, double size);
/* Adds the landmarks of one body to those of several: scaled by `scale`, and then placed by `pose`. Bodies
 * with different numbers as their `kind` never match. */
void landmarks_add_body(Landmarks *landmarks, const Landmarks *body, double scale, const Pose *pose,
                        uint32_t kind);
void landmarks_free(Landmarks *landmarks);

/* A length that does not change when the solid is moved, turned or mirrored, and changes with almost anything
 * else. It is a share of the solid's size. */
double landmarks_digest(const Landmarks *landmarks);
