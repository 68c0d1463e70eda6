/* Turns second moments, finds their principal axes by Jacobi's method, and adds distributions by the theorem
 * of parallel axes. A sum is kept about its own centre, so nothing is lost far from the origin. */
#include "geometry/inertia.h"

/* An entry off the diagonal counts as 0 once it is under this share of the largest entry. */
static const double DIAGONAL_ENOUGH = 1e-14;
/* Each sweep doubles the digits that are right, so about four are needed. */
enum { MAX_JACOBI_SWEEPS = 10 };

double tensor_largest(const Tensor *a) {
    return fmax(fmax(fmax(fabs(a->xx), fabs(a->yy)), fmax(fabs(a->zz), fabs(a->xy))),
                fmax(fabs(a->xz), fabs(a->yz)));
}

Tensor tensor_turned(const Tensor *a, const Pose *pose) {
    Vector rows[3], products[3];
    for (int i = 0; i < 3; i++) {
        rows[i] = (Vector){pose->x[i], pose->y[i], pose->z[i]};
        products[i] = tensor_apply(a, rows[i]);
    }
    return (Tensor){.xx = dot(rows[0], products[0]),
                    .yy = dot(rows[1], products[1]),
                    .zz = dot(rows[2], products[2]),
                    .xy = dot(rows[0], products[1]),
                    .xz = dot(rows[0], products[2]),
                    .yz = dot(rows[1], products[2])};
}

/* Turns two axes in their plane until the tensor has no entry between them. False if it had none. */
static bool turn_pair(const Tensor *a, Vector *first, Vector *second, double noise) {
    const Vector product = tensor_apply(a, *first);
    const double mixed = dot(*second, product);
    if (!(fabs(mixed) > noise))
        return false;
    const double ratio = (dot(*first, product) - dot(*second, tensor_apply(a, *second))) / (2 * mixed),
                 tangent = copysign(1, ratio) / (fabs(ratio) + sqrt(1 + ratio * ratio)),
                 cosine = 1 / sqrt(1 + tangent * tangent);
    const Vector old = *first;
    *first = times(along(old, *second, tangent), cosine);
    *second = times(along(*second, old, -tangent), cosine);
    return true;
}

PrincipalAxes principal_axes(const Tensor *a) {
    Vector axes[] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    const double noise = DIAGONAL_ENOUGH * tensor_largest(a);
    bool has_turned = true;
    for (int sweep = 0; sweep < MAX_JACOBI_SWEEPS && has_turned; sweep++) {
        has_turned = false;
        for (int i = 0; i < 3; i++)
            has_turned |= turn_pair(a, &axes[i], &axes[(i + 1) % 3], noise);
    }
    double values[3];
    int order[3];
    for (int i = 0; i < 3; i++)
        values[i] = dot(axes[i], tensor_apply(a, axes[i]));
    order_by_size(vector_of(values), order);
    return (PrincipalAxes){.axes = {axes[order[0]], axes[order[1]], axes[order[2]]},
                           .values = {values[order[0]], values[order[1]], values[order[2]]}};
}

Distribution distribution_about(Vector origin, double amount, Vector moment, Tensor squares) {
    if (amount == 0)
        return (Distribution){0};
    const Vector shift = times(moment, 1 / amount);
    return (Distribution){.amount = amount,
                          .centre = plus(origin, shift),
                          .squares = tensor_along(squares, tensor_of(shift), -amount)};
}

void distribution_add(Distribution *sum, const Distribution *more, const Pose *pose, double factor) {
    const double amount = more->amount * factor;
    if (amount == 0)
        return;
    const Vector shift = minus(pose_apply(pose, more->centre), sum->centre);
    const double share = amount / (sum->amount + amount);
    sum->squares = tensor_along(sum->squares, tensor_turned(&more->squares, pose), factor);
    sum->squares = tensor_along(sum->squares, tensor_of(shift), sum->amount * share);
    sum->centre = along(sum->centre, shift, share);
    sum->amount += amount;
}

Tensor inertia_of(const Distribution *distribution) {
    const Tensor *a = &distribution->squares;
    return (Tensor){.xx = a->yy + a->zz,
                    .yy = a->xx + a->zz,
                    .zz = a->xx + a->yy,
                    .xy = -a->xy,
                    .xz = -a->xz,
                    .yz = -a->yz};
}
