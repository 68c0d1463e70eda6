/* Points of a surface over the bounds of a face, close enough together to show each of its hills. */
#pragma once

#include "geometry/coverage.h"

typedef struct {
    Coverage *coverage;
    int steps[2];
    Vector *points;
    double sag[2]; /* for each parameter, the most that the surface bulges between two points */
} Grid;

Grid coarse_grid(Job *job, Coverage *coverage);
/* The value of parameter `axis` at that step of the grid. */
double grid_value(const Grid *grid, int axis, int step);
/* A step past the end gives the point at the end. */
static inline Vector grid_point(const Grid *grid, int i, int k) {
    return grid
        ->points[MAX(0, MIN(i, grid->steps[0])) * (grid->steps[1] + 1) + MAX(0, MIN(k, grid->steps[1]))];
}
