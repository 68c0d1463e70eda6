/* Composes, inverts and compares poses, and builds orthonormal axes from the directions in a file, which need
 * be neither of unit length nor at right angles. */
#include "geometry/pose.h"

/* Axes that are turned by less than this many radians move a box by a ten-thousandth of ACCURACY. */
static const double NOT_TURNED = 1e-7;
/* Exporters round placements to about this, in metres and in radians. */
static const double PLACEMENT_ROUNDING = 1e-6;
/* The sine of an angle below which two directions are parallel within rounding. */
static const double PARALLEL_SINE = 1e-12;

static double inner_product(const double *a, const double *b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static void rotate(const Pose *pose, const double *vector, double *result) {
    for (int i = 0; i < 3; i++)
        result[i] = pose->x[i] * vector[0] + pose->y[i] * vector[1] + pose->z[i] * vector[2];
}

Pose pose_compose(const Pose *outer, const Pose *inner) {
    Pose pose;
    rotate(outer, inner->origin, pose.origin);
    rotate(outer, inner->x, pose.x);
    rotate(outer, inner->y, pose.y);
    rotate(outer, inner->z, pose.z);
    for (int i = 0; i < 3; i++)
        pose.origin[i] += outer->origin[i];
    return pose;
}

Pose pose_inverse(const Pose *pose) {
    const double *x = pose->x, *y = pose->y, *z = pose->z, *origin = pose->origin;
    return (Pose){.origin = {-inner_product(x, origin), -inner_product(y, origin), -inner_product(z, origin)},
                  .x = {x[0], y[0], z[0]},
                  .y = {x[1], y[1], z[1]},
                  .z = {x[2], y[2], z[2]}};
}

double pose_skew(const Pose *pose) {
    double sum = 0;
    for (int i = 0; i < 3; i++)
        sum += fabs(pose->x[i]) + fabs(pose->y[i]) + fabs(pose->z[i]);
    return sum - 3;
}

bool pose_is_square(const Pose *pose) {
    return pose_skew(pose) < NOT_TURNED;
}

bool pose_is_near(const Pose *a, const Pose *b) {
    double gap = 0;
    for (int i = 0; i < 3; i++)
        gap += fabs(a->origin[i] - b->origin[i]) + fabs(a->x[i] - b->x[i]) + fabs(a->y[i] - b->y[i]) +
               fabs(a->z[i] - b->z[i]);
    return gap < PLACEMENT_ROUNDING;
}

bool pose_is_finite(const Pose *pose) {
    return isfinite(inner_product(pose->origin, pose->origin));
}

/* Scales first, so that the squares neither overflow nor vanish. */
static bool normalise(const double *vector, double *unit) {
    double largest = MAX(fabs(vector[0]), MAX(fabs(vector[1]), fabs(vector[2])));
    if (largest == 0)
        return false;
    double scaled[3] = {vector[0] / largest, vector[1] / largest, vector[2] / largest};
    double length = sqrt(inner_product(scaled, scaled));
    for (int i = 0; i < 3; i++)
        unit[i] = scaled[i] / length;
    return true;
}

static bool project(const double *direction, const double *z, double *x) {
    if (!normalise(direction, x))
        return false;
    double share = inner_product(x, z),
           across[3] = {x[0] - share * z[0], x[1] - share * z[1], x[2] - share * z[2]};
    return inner_product(across, across) > PARALLEL_SINE * PARALLEL_SINE && normalise(across, x);
}

bool pose_orient(Pose *pose, const double *x, const double *y, const double *z) {
    const Pose standard = IDENTITY_POSE;
    if (!normalise(z ? z : standard.z, pose->z))
        return false;
    if (!project(x ? x : standard.x, pose->z, pose->x) && (x || !project(standard.y, pose->z, pose->x)))
        return false;
    for (int i = 0; i < 3; i++)
        pose->y[i] =
            pose->z[(i + 1) % 3] * pose->x[(i + 2) % 3] - pose->z[(i + 2) % 3] * pose->x[(i + 1) % 3];
    double sense = y ? inner_product(y, pose->y) : 1;
    for (int i = 0; i < 3; i++)
        pose->y[i] *= sense < 0 ? -1 : 1;
    return sense != 0;
}
