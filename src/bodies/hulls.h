/* Keeping the points that bound a body, to find its tight box in any frame. */
#pragma once

#include "bodies/body.h"

/* Appends the points to `spill`. They are in the shape's own unit, whose size is `metres`; `box` is already
 * in metres. */
SpillRange hull_store(Spill *spill, const Points *points, double metres, const Box *box);

/* Holds the hull that was last used. Zeroed, it holds none. */
typedef struct {
    const BodyShape *shape;
    VECTOR(struct Cluster) clusters;
    uint64_t work; /* points and clusters looked at so far */
} HullCache;

/* Adds the points of the shape's hull as `pose` places it: all of them, or an even sample of about `most`. */
void hull_sample(HullCache *cache, const Spill *spill, const BodyShape *shape, const Pose *pose, size_t most,
                 Points *points);
/* The tight box of the shape as `pose` places it. Empty if the box is not known. */
Box shape_box(HullCache *cache, const Spill *spill, const BodyShape *shape, const Pose *pose);
/* Moves a box by its two corners. The result is tight only if the pose is square, that is, keeps to the
 * axes. */
Box box_placed(const Box *box, const Pose *pose);
