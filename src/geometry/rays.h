/* Whether a point is within some closed faces, by the number of times that a line through it crosses them. */
#pragma once

#include "geometry/coverage.h"

/* A line, which runs along z both ways from its origin. */
typedef struct {
    Axes axes;
    uint32_t lump;      /* that it starts on, and whose faces it does not count */
    bool ahead, behind; /* it crosses an odd number of faces there */
    bool starts_on_a_face;
} Ray;

typedef VECTOR(Ray) Rays;

/* Each number gives another direction, and none is along an axis or a diagonal. */
Ray ray_from(Vector origin, uint32_t lump, int number);
void rays_cross_triangle(Job *job, Rays *rays, uint32_t lump, const Vector corners[3]);
void rays_cross_face(Job *job, Rays *rays, uint32_t lump, Coverage *coverage);

/* A line leaves closed faces as often as it enters them. If it does not seem to, a crossing was missed, and
 * the answer is NEAR_A_LOOP, as it is for an origin that lies on a face. */
Containment ray_verdict(const Ray *ray);
