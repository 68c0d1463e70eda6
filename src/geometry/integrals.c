/* Adds up surface integrals, integrates flat triangles exactly, and works out the misfit, which shows whether
 * a sum belongs to a closed surface. README.md has the formulas. */
#include "geometry/integrals.h"

void integrals_add(Integrals *sum, const Integrals *more, double factor) {
    sum->area += more->area * factor;
    sum->normal = along(sum->normal, more->normal, factor);
    for (int i = 0; i < 3; i++)
        sum->moments[i] = along(sum->moments[i], more->moments[i], factor);
    sum->squares = along(sum->squares, more->squares, factor);
    sum->volume_squares = tensor_along(sum->volume_squares, more->volume_squares, factor);
    sum->area_moment = along(sum->area_moment, more->area_moment, factor);
    sum->area_squares = tensor_along(sum->area_squares, more->area_squares, factor);
}

/* Samples the midpoints of the three sides, which is exact for polynomials of degree two. None of
 * the integrands is of a higher degree, since p.N is the same all over a plane. */
void integrals_add_triangle(Integrals *sum, Vector a, Vector b, Vector c) {
    Vector normal = cross(minus(b, a), minus(c, a)), corners[] = {a, b, c, a};
    for (int i = 0; i < 3; i++)
        integrals_add_point(sum, times(plus(corners[i], corners[i + 1]), 0.5), normal, 1.0 / 6);
}

double integrals_misfit(const Integrals *sum, double size) {
    double volume = integrals_volume(sum), worst = 0;
    for (int i = 0; i < 3; i++) {
        worst = MAX(worst, fabs(coordinate(sum->normal, i)) * size / 4);
        for (int k = 0; k < 3; k++)
            worst = MAX(worst, fabs(coordinate(sum->moments[i], k) - (i == k ? volume : 0)));
    }
    return worst / fabs(volume);
}
