/* The smallest block round some points, among the blocks that have an edge along one of some directions. */
#pragma once

#include "geometry/curve.h"
#include "geometry/inertia.h"

/* The axes go with the sizes, and their origin is the block's middle. */
typedef struct {
    Axes axes;
    Vector size; /* x is the longest, and z the shortest */
} Block;

/* A direction to try. Where there are very many, only those with the most weight are tried. */
typedef struct {
    Vector along; /* of length 1; or zero, to be passed over */
    double weight;
} BlockDirection;

typedef VECTOR(BlockDirection) BlockDirections;

/* Leaves the directions that are worth trying, the weightiest first, and adds the principal axes. */
void choose_directions(Arena *arena, BlockDirections *directions, const Distribution *distribution);
/* There must be a point and a direction. The arena is used only during the call. */
Block smallest_block(Arena *arena, const Points *points, const BlockDirections *directions);
/* The block that is `box` along the axes of `frame`, whose origin plays no part. */
Block block_of_box(const Box *box, const Axes *frame);
/* Whether `upright`, a body's box, serves in place of the block that samples of the body have given. A round
 * part fits its block at any angle, and so its box does. A body that is only a little askew also comes near
 * to its box, but is worth an exact block. */
bool box_serves(const Block *upright, const Block *sampled);
/* Returns `upright` if it has just the sizes of the exact block `found`, and else `found`. */
Block block_or_upright(Block found, Block upright);

static inline Pose block_pose(const Block *block) {
    return pose_of(block->axes.origin, block->axes.x, block->axes.y, block->axes.z);
}

/* The same block after `pose` has placed it. Its axes stay right-handed, also if the pose mirrors. */
Block block_placed(const Block *block, const Pose *pose);
