/* Whether a point is within some closed faces, by the number of times that a line through it crosses them. */
#pragma once

#include "geometry/coverage.h"

enum { RAY_BUNDLES = 2 };

/* A point on a lump. A line runs through the point in the direction of each bundle. */
typedef struct {
    Vector point;
    uint32_t lump;                                /* whose faces are not counted */
    bool ahead[RAY_BUNDLES], behind[RAY_BUNDLES]; /* the line crosses an odd number of faces there */
    bool is_on_a_face;
} Probe;

/* Parallel lines, which run along z. They are sorted into rows along y, so that the lines that cross a face
 * are quickly found. */
typedef struct {
    Axes axes;
    VECTOR(struct Ray) rays;
    double low, row_height;
    size_t rows;
} RayBundle;

/* Fill in `probes`, and then aim the rays. */
typedef struct {
    VECTOR(Probe) probes;
    RayBundle bundles[RAY_BUNDLES];
} Rays;

void rays_aim(Job *job, Rays *rays);
void rays_cross_triangle(Job *job, Rays *rays, uint32_t lump, const Vector corners[3]);
void rays_cross_face(Job *job, Rays *rays, uint32_t lump, Coverage *coverage);

/* A line leaves closed faces as often as it enters them, and the two lines must agree. If not, a crossing was
 * missed, and the answer is POINT_ON_BORDER, as it is for a probe that lies on a face. */
Containment probe_verdict(const Probe *probe);
