/* Pairing two sets of points, the nearest first. */
#pragma once

#include "base/memory.h"

enum { SPOT_DIMENSIONS = 10 };

/* A point with up to that many coordinates, which must be finite. */
typedef struct {
    double at[SPOT_DIMENSIONS];
    uint32_t index; /* of the thing that it stands for */
} Spot;

typedef struct {
    const Spot *at;
    size_t count;
} Spots;

typedef void SpotPairer(void *context, const Spot *first, const Spot *second);

double spot_distance(const Spot *a, const Spot *b);
/* Pairs the two spots that are nearest to each other, one of each set, then the nearest of the rest, and so
 * on while they are within `reach`. Ties follow from the order of the lists. The time is near linear; to keep
 * it so, a search in a crowd far from its own spot may settle for a spot that is only near. The arena is used
 * only during the call. */
void pair_nearest(Arena *arena, Spots first, Spots second, double reach, SpotPairer *pair, void *context);
