/* Rigid frames in three dimensions. */
#pragma once

#include "geometry/vector.h"

/* The axes are orthonormal, and given in the outer frame; the origin is in metres. */
typedef struct {
    double origin[3], x[3], y[3], z[3];
} Pose;

#define IDENTITY_POSE ((Pose){.x = {1, 0, 0}, .y = {0, 1, 0}, .z = {0, 0, 1}})

static inline Vector pose_turn(const Pose *pose, Vector direction) {
    return along(along(times(vector_of(pose->x), direction.x), vector_of(pose->y), direction.y),
                 vector_of(pose->z), direction.z);
}

static inline Vector pose_apply(const Pose *pose, Vector point) {
    return plus(vector_of(pose->origin), pose_turn(pose, point));
}

static inline bool pose_mirrors(const Pose *pose) {
    return dot(cross(vector_of(pose->x), vector_of(pose->y)), vector_of(pose->z)) < 0;
}

static inline Pose pose_of(Vector origin, Vector x, Vector y, Vector z) {
    return (Pose){.origin = {origin.x, origin.y, origin.z},
                  .x = {x.x, x.y, x.z},
                  .y = {y.x, y.y, y.z},
                  .z = {z.x, z.y, z.z}};
}

/* How far the axes are from any square ones: about twice the angle, for a small turn about one of them. */
double pose_skew(const Pose *pose);
/* Whether the pose only swaps or reverses the axes, and so turns a tight box into a tight box. */
bool pose_is_square(const Pose *pose);

/* `inner` is given in the frame `outer`. Returns the same pose in the frame that `outer` is given in. */
Pose pose_compose(const Pose *outer, const Pose *inner);
Pose pose_inverse(const Pose *pose);
/* Whether two poses differ by no more than the rounding of exporters. */
bool pose_is_near(const Pose *a, const Pose *b);
bool pose_is_finite(const Pose *pose);

/* Makes the axes from directions as ISO 10303-42 does; any may be null, for its default. `y` only
 * picks the handedness. False if a direction has no length, or `x` is parallel to `z`. */
bool pose_orient(Pose *pose, const double *x, const double *y, const double *z);
