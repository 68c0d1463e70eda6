/* Adds up surface integrals, integrates flat triangles exactly, and works out the misfit, which shows whether
 * a sum belongs to a closed surface. README.md has the formulas. */
#include "geometry/integrals.h"

/* Each of these has one number for the even points, and one for the odd points. */
typedef struct {
    Pair x, y, z;
} VectorPair;

typedef struct {
    Pair xx, yy, zz, xy, xz, yz;
} TensorPair;

static HOT VectorPair pair_up(Vector a, Vector b) {
    return (VectorPair){{a.x, b.x}, {a.y, b.y}, {a.z, b.z}};
}

static HOT void add_vectors(VectorPair *sum, VectorPair a, Pair factor) {
    *sum = (VectorPair){sum->x + a.x * factor, sum->y + a.y * factor, sum->z + a.z * factor};
}

static HOT void add_tensors(TensorPair *sum, TensorPair a, Pair factor) {
    *sum = (TensorPair){sum->xx + a.xx * factor, sum->yy + a.yy * factor, sum->zz + a.zz * factor,
                        sum->xy + a.xy * factor, sum->xz + a.xz * factor, sum->yz + a.yz * factor};
}

static HOT double both(Pair a) {
    return a[0] + a[1];
}

static HOT Vector both_vectors(VectorPair a) {
    return (Vector){both(a.x), both(a.y), both(a.z)};
}

static HOT Tensor both_tensors(TensorPair a) {
    return (Tensor){both(a.xx), both(a.yy), both(a.zz), both(a.xy), both(a.xz), both(a.yz)};
}

/* Takes the points two at a time. A last point that has no partner is paired with itself, at no weight. */
void integrals_add_points(Integrals *sum, const GaussPoint *points, int count) {
    Pair area = {0};
    VectorPair normal = {0}, moments[3] = {0}, squares = {0}, area_moment = {0};
    TensorPair volume_squares = {0}, area_squares = {0};
    for (int i = 0; i < count; i += 2) {
        const GaussPoint *a = &points[i], *b = i + 1 < count ? a + 1 : a;
        const VectorPair p = pair_up(a->p, b->p), n = pair_up(a->normal, b->normal);
        const TensorPair products = {p.x * p.x, p.y * p.y, p.z * p.z, p.x * p.y, p.x * p.z, p.y * p.z};
        const Pair weight = {a->weight, a == b ? 0 : b->weight}, square = n.x * n.x + n.y * n.y + n.z * n.z,
                   own_area = (Pair){sqrt(square[0]), sqrt(square[1])} * weight;
        area += own_area;
        add_vectors(&normal, n, weight);
        add_vectors(&moments[0], n, p.x * weight);
        add_vectors(&moments[1], n, p.y * weight);
        add_vectors(&moments[2], n, p.z * weight);
        add_vectors(&squares, (VectorPair){products.xx * n.x, products.yy * n.y, products.zz * n.z}, weight);
        add_vectors(&area_moment, p, own_area);
        add_tensors(&volume_squares, products, (p.x * n.x + p.y * n.y + p.z * n.z) * weight);
        add_tensors(&area_squares, products, own_area);
    }
    sum->area += both(area);
    sum->normal = plus(sum->normal, both_vectors(normal));
    for (int i = 0; i < 3; i++)
        sum->moments[i] = plus(sum->moments[i], both_vectors(moments[i]));
    sum->squares = along(sum->squares, both_vectors(squares), 1.0 / 2);
    sum->area_moment = plus(sum->area_moment, both_vectors(area_moment));
    sum->volume_squares = tensor_along(sum->volume_squares, both_tensors(volume_squares), 1.0 / 5);
    sum->area_squares = tensor_along(sum->area_squares, both_tensors(area_squares), 1);
}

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
    GaussPoint points[3];
    for (int i = 0; i < 3; i++)
        points[i] = (GaussPoint){
            .p = times(plus(corners[i], corners[i + 1]), 0.5), .normal = normal, .weight = 1.0 / 6};
    integrals_add_points(sum, points, 3);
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
