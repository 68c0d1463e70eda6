/* Keeping the points that bound a body, to find its tight box in any frame. */
#pragma once

#include "bodies/body.h"

/* `points` are in the body's unit, which is that many metres; its box is in metres. */
Stored hull_store(Spill *spill, const Points *points, double metres, const Box *box);

/* Holds the hull that was last used. Zeroed, it holds none. */
typedef struct {
    const BodyShape *shape;
    VECTOR(struct Cluster) clusters;
    uint64_t work; /* points and clusters looked at so far */
} HullCache;

/* The tight box of the form as `pose` places it. Empty if it is not known. */
Box shape_box(HullCache *cache, const Spill *spill, const BodyShape *shape, const Pose *pose);
/* Tight only if the pose is square. */
Box box_placed(const Box *box, const Pose *pose);
