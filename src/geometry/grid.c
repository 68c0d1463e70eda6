/* Samples a surface at even steps of both parameters. It also estimates the sag: how far the surface can
 * bulge from the straight line between two neighbouring samples. */
#include "geometry/grid.h"

/* A stretch turns by a quarter at most, so with three steps in each no hill hides between two points. A
 * spline of one stretch can still wave, and gets more steps than a torus. */
enum { STEPS_PER_STRETCH = 3, MIN_TORUS_STEPS = 4, MIN_GRID_STEPS = 8, MAX_GRID_STRETCHES = 32 };

double grid_value(const Grid *grid, int axis, int step) {
    const Coverage *coverage = grid->coverage;
    return coverage->low[axis] + (coverage->high[axis] - coverage->low[axis]) * step / grid->steps[axis];
}

/* The sag grows with the square of the step, and these three points span two steps. */
static double sag_at(Vector before, Vector point, Vector after) {
    return length(cross(minus(point, before), normalised(minus(after, before)))) / 4;
}

/* Along an endless parameter with no breaks the surface is straight. */
Grid coarse_grid(Job *job, Coverage *coverage) {
    const Surface *surface = &coverage->outline.surface;
    Grid grid = {.coverage = coverage};
    for (int axis = 0; axis < 2; axis++)
        grid.steps[axis] =
            isinf(surface->ranges[axis].high) && surface->ranges[axis].step == 0
                ? 1
                : MAX(surface->kind == TORUS ? MIN_TORUS_STEPS : MIN_GRID_STEPS,
                      STEPS_PER_STRETCH * range_count(&surface->ranges[axis], coverage->low[axis],
                                                      coverage->high[axis], MAX_GRID_STRETCHES));
    int rows = grid.steps[0] + 1, columns = grid.steps[1] + 1;
    job_spend(job, rows * columns * surface_cost(surface));
    grid.points = arena_allocate(job->arena, (size_t)(rows * columns) * sizeof *grid.points);
    for (int i = 0; i < rows * columns; i++)
        grid.points[i] = surface_at(surface, (double[]){grid_value(&grid, 0, i / columns),
                                                        grid_value(&grid, 1, i % columns)})
                             .point;
    for (int i = 0; i < rows; i++) {
        for (int k = 0; k < columns; k++) {
            Vector point = grid_point(&grid, i, k);
            grid.sag[0] =
                MAX(grid.sag[0], sag_at(grid_point(&grid, i - 1, k), point, grid_point(&grid, i + 1, k)));
            grid.sag[1] =
                MAX(grid.sag[1], sag_at(grid_point(&grid, i, k - 1), point, grid_point(&grid, i, k + 1)));
        }
    }
    return grid;
}
