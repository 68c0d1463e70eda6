/* How a volume, an area or a mass is spread out in space: its amount, its centre and its second moments. */
#pragma once

#include "geometry/pose.h"

/* A symmetric matrix. */
typedef struct {
    double xx, yy, zz, xy, xz, yz;
} Tensor;

/* a + b * factor */
static inline Tensor tensor_along(Tensor a, Tensor b, double factor) {
    return (Tensor){.xx = a.xx + b.xx * factor,
                    .yy = a.yy + b.yy * factor,
                    .zz = a.zz + b.zz * factor,
                    .xy = a.xy + b.xy * factor,
                    .xz = a.xz + b.xz * factor,
                    .yz = a.yz + b.yz * factor};
}

static inline Tensor tensor_times(Tensor a, double factor) {
    return tensor_along((Tensor){0}, a, factor);
}

/* The product of each two coordinates of `p`. */
static inline Tensor tensor_of(Vector p) {
    return (Tensor){
        .xx = p.x * p.x, .yy = p.y * p.y, .zz = p.z * p.z, .xy = p.x * p.y, .xz = p.x * p.z, .yz = p.y * p.z};
}

static inline Vector tensor_apply(const Tensor *a, Vector p) {
    return (Vector){a->xx * p.x + a->xy * p.y + a->xz * p.z, a->xy * p.x + a->yy * p.y + a->yz * p.z,
                    a->xz * p.x + a->yz * p.y + a->zz * p.z};
}

static inline double tensor_trace(const Tensor *a) {
    return a->xx + a->yy + a->zz;
}

/* The size of the entry that is furthest from 0. */
double tensor_largest(const Tensor *a);
/* The second moments of the same thing after `pose` has turned or mirrored it. */
Tensor tensor_turned(const Tensor *a, const Pose *pose);

/* The axes along which a tensor is diagonal, and its entries there, the largest first. */
typedef struct {
    Vector axes[3];
    double values[3];
} PrincipalAxes;

PrincipalAxes principal_axes(const Tensor *a);

/* Zeroed, it is empty. */
typedef struct {
    double amount;
    Vector centre;
    Tensor squares; /* the integrals of tensor_of(p), where p is taken from the centre */
} Distribution;

/* From the integrals of 1, p and tensor_of(p), where p is taken from `origin`. */
Distribution distribution_about(Vector origin, double amount, Vector moment, Tensor squares);
/* Adds `factor` times `more`, as `pose` places it. NaN anywhere in those makes the sum NaN. */
void distribution_add(Distribution *sum, const Distribution *more, const Pose *pose, double factor);
/* The inertia tensor about the centre. An entry such as xy is minus the integral of xy. */
Tensor inertia_of(const Distribution *distribution);
