/* The volume, area, centroid, inertia and box of a body, each given only if it can be trusted to within
 * ACCURACY. */
#pragma once

#include "geometry/integrals.h"

typedef struct {
    double volume, area; /* or NaN */
    Vector centroid;     /* known with the volume */
    Tensor squares;      /* likewise; as in a Distribution */
    Box box;             /* or empty */
    const char *fault;   /* why a value is missing: said of `face` or, if `face` is 0, of the body */
    uint64_t face;
} Measures;

#define NO_MEASURES ((Measures){.volume = NAN, .area = NAN, .box = EMPTY_BOX})

static inline Measures measures_refused(const char *fault, uint64_t face) {
    return (Measures){.volume = NAN, .area = NAN, .box = EMPTY_BOX, .fault = fault, .face = face};
}

static inline Distribution volume_distribution(const Measures *measures) {
    return (Distribution){
        .amount = measures->volume, .centre = measures->centroid, .squares = measures->squares};
}

/* The most that the integrals may be from those of a closed surface, as a share of the volume. At 1e-3,
 * solids pass that are 0.3% wrong. */
static const double MAX_MISFIT = 1e-4;

/* Sets the volume and how it is spread, from integrals about `middle`. False, with nothing set, if the
 * integrals show an open surface. */
static inline bool measures_take_volume(Measures *measures, const Integrals *sum, Vector middle,
                                        double size) {
    if (!(integrals_misfit(sum, size) <= MAX_MISFIT && integrals_volume(sum) > 0))
        return false;
    const Distribution found =
        distribution_about(middle, integrals_volume(sum), sum->squares, sum->volume_squares);
    measures->volume = found.amount;
    measures->centroid = found.centre;
    measures->squares = found.squares;
    return true;
}

/* Whether the box holds the centroid and has room for the volume. This catches a box that is much too small,
 * and material that is counted twice. */
static inline bool box_holds_volume(const Measures *measures) {
    const Vector sides = box_sides(&measures->box);
    return box_has(&measures->box, measures->centroid, ACCURACY * length(sides)) &&
           measures->volume <= (1 + ACCURACY) * sides.x * sides.y * sides.z;
}
