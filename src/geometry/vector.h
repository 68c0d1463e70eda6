/* Points and directions in three dimensions, and boxes around them. */
#pragma once

#include "base/memory.h"
#include "geometry/tolerances.h"

#include <math.h>

static const double TURN = 6.283185307179586476925;

typedef struct {
    double x, y, z;
} Vector;

typedef VECTOR(Vector) Points;

/* Two numbers that are worked on at once, for the loops that take most of the time. */
typedef double Pair __attribute__((vector_size(2 * sizeof(double))));

/* A direction to sort points along. A row of a part's features is unlikely to be at right angles to it. */
static const Vector ASKEW = {0.7071, 0.5477, 0.4472};

static inline Vector vector_of(const double coordinates[3]) {
    return (Vector){coordinates[0], coordinates[1], coordinates[2]};
}

static inline double coordinate(Vector a, int axis) {
    return axis == 0 ? a.x : axis == 1 ? a.y : a.z;
}

static inline Vector plus(Vector a, Vector b) {
    return (Vector){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline Vector minus(Vector a, Vector b) {
    return (Vector){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline Vector times(Vector a, double factor) {
    return (Vector){a.x * factor, a.y * factor, a.z * factor};
}

/* a + b * factor */
static inline Vector along(Vector a, Vector b, double factor) {
    return plus(a, times(b, factor));
}

static inline double dot(Vector a, Vector b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline Vector cross(Vector a, Vector b) {
    return (Vector){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline double length(Vector a) {
    return sqrt(dot(a, a));
}

static inline double distance(Vector a, Vector b) {
    return length(minus(a, b));
}

/* Zero stays zero. */
static inline Vector normalised(Vector a) {
    double size = length(a);
    return size > 0 ? times(a, 1 / size) : a;
}

/* Some direction at right angles to `a`, of length 1. */
static inline Vector perpendicular_to(Vector a) {
    return normalised(cross(a, fabs(a.x) < fabs(a.y) ? (Vector){1, 0, 0} : (Vector){0, 1, 0}));
}

/* Sets `order` to the three axes, that of the largest coordinate first. Equal ones keep their order. */
static inline void order_by_size(Vector a, int order[3]) {
    for (int axis = 0; axis < 3; axis++) {
        int place = axis;
        for (; place && coordinate(a, order[place - 1]) < coordinate(a, axis); place--)
            order[place] = order[place - 1];
        order[place] = axis;
    }
}

/* For use as a key, where 0 and -0 would differ. */
static inline Vector without_minus_zero(Vector a) {
    return plus(a, (Vector){0});
}

/* Sets to 0 each coordinate that is within the rounding error of measuring a body of that size. */
static inline Vector without_noise(Vector a, double size) {
    const double noise = 10 * FLOAT_NOISE * size;
    return (Vector){fabs(a.x) < noise ? 0 : a.x, fabs(a.y) < noise ? 0 : a.y, fabs(a.z) < noise ? 0 : a.z};
}

typedef struct {
    double cosine, sine;
} Angle;

static inline Angle angle_of(double radians) {
    return (Angle){cos(radians), sin(radians)};
}

typedef struct {
    double low[3], high[3];
} Box;

#define EMPTY_BOX ((Box){.low = {INFINITY, INFINITY, INFINITY}, .high = {-INFINITY, -INFINITY, -INFINITY}})

static inline bool box_is_empty(const Box *box) {
    return box->low[0] > box->high[0];
}

static inline void box_add(Box *box, Vector point) {
    for (int i = 0; i < 3; i++) {
        box->low[i] = MIN(box->low[i], coordinate(point, i));
        box->high[i] = MAX(box->high[i], coordinate(point, i));
    }
}

static inline void box_join(Box *box, const Box *other) {
    if (!box_is_empty(other)) {
        box_add(box, vector_of(other->low));
        box_add(box, vector_of(other->high));
    }
}

static inline double box_diagonal(const Box *box) {
    return box_is_empty(box) ? 0 : distance(vector_of(box->low), vector_of(box->high));
}

static inline Vector box_sides(const Box *box) {
    return minus(vector_of(box->high), vector_of(box->low));
}

static inline Vector box_middle(const Box *box) {
    return times(plus(vector_of(box->low), vector_of(box->high)), 0.5);
}

/* The six sides of a box are numbered +x, -x, +y, -y, +z and -z. */
enum { BOX_SIDES = 6 };

static inline Vector side_direction(int side) {
    double sign = side % 2 ? -1 : 1;
    return (Vector){side / 2 == 0 ? sign : 0, side / 2 == 1 ? sign : 0, side / 2 == 2 ? sign : 0};
}

/* How far the box goes in the direction of that side. */
static inline double box_reach(const Box *box, int side) {
    return side % 2 ? -box->low[side / 2] : box->high[side / 2];
}

static inline bool box_has(const Box *box, Vector point, double margin) {
    for (int i = 0; i < 3; i++)
        if (!(coordinate(point, i) >= box->low[i] - margin && coordinate(point, i) <= box->high[i] + margin))
            return false;
    return true;
}

/* 0 for a point within the box. */
static inline double box_distance(const Box *box, Vector point) {
    double outside[3];
    for (int i = 0; i < 3; i++)
        outside[i] = MAX(0, MAX(box->low[i] - coordinate(point, i), coordinate(point, i) - box->high[i]));
    return length(vector_of(outside));
}

/* `factor` is above zero. */
static inline void box_scale(Box *box, double factor) {
    for (int i = 0; i < 3; i++) {
        box->low[i] *= factor;
        box->high[i] *= factor;
    }
}
