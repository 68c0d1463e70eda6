/* The smallest rectangle round points in a plane. */
#pragma once

#include "geometry/vector.h"

typedef struct {
    double x, y;
    size_t index; /* for the caller */
} FlatPoint;

typedef struct {
    Angle turn;           /* from the x axis to the side whose length is `along` */
    double along, across; /* its sides */
} Rectangle;

/* Two areas or volumes that differ by less than this share are a tie, and the shorter sides win. A right
 * triangle fills half of the rectangle on its legs and half of that on its long side, and it is the legs that
 * are wanted. */
static const double TIED = 1e-5;

static inline bool is_tighter(double content, double sides, double other_content, double other_sides) {
    return content < (1 - TIED) * other_content ||
           (content <= (1 + TIED) * other_content && sides < (1 - TIED) * other_sides);
}

/* Moves the corners of the points' convex hull to the front, anticlockwise, and returns how many they are.
 * There must be a point. */
size_t convex_hull(FlatPoint *points, size_t count);
/* `corners` are those of a convex hull. */
Rectangle smallest_rectangle(const FlatPoint *corners, size_t count);
