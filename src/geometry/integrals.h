/* The surface integrals that give area, volume, centroid and inertia, and show whether a shell is closed. */
#pragma once

#include "geometry/inertia.h"

/* Integrals over a surface. N is the normal, with the length of the element of area, and p is the position
 * relative to the body's middle. */
typedef struct {
    double area;           /* of |N| */
    Vector normal;         /* of N */
    Vector moments[3];     /* of p_i N */
    Vector squares;        /* of p_i p_i N_i / 2 */
    Tensor volume_squares; /* of p_i p_k p.N / 5 */
    Vector area_moment;    /* of p |N| */
    Tensor area_squares;   /* of p_i p_k |N| */
} Integrals;

/* A point at which the integrands are sampled. */
typedef struct {
    Vector p, normal;
    double weight;
} GaussPoint;

void integrals_add_points(Integrals *sum, const GaussPoint *points, int count);
void integrals_add(Integrals *sum, const Integrals *more, double factor);
void integrals_add_triangle(Integrals *sum, Vector a, Vector b, Vector c);

static inline double integrals_volume(const Integrals *sum) {
    return (sum->moments[0].x + sum->moments[1].y + sum->moments[2].z) / 3;
}

/* By the divergence theorem, a closed shell's normals add up to 0, and its moments to its volume times the
 * identity matrix. Returns the largest departure from those values, as a share of the volume. */
double integrals_misfit(const Integrals *sum, double size);
