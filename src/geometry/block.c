/* Looks at the points along each direction, and puts the smallest rectangle round what it sees. That takes
 * all the points, so each direction is first tried on a few outer ones. If even those need a block that is
 * larger than the best so far, the direction is done with. */
#include "geometry/block.h"

#include "geometry/rectangle.h"

#include <assert.h>

/* Directions that differ by less than this many radians are tried once. */
static const double SAME_DIRECTION = 1e-6;
/* A principal axis is arbitrary unless its moment differs from the others by this share of the largest. */
static const double DISTINCT_MOMENT = 1e-4;
/* Sizes that agree to this share of the longest are the same but for rounding. */
static const double SAME_SIDE = 1e-7;
/* A block that is askew by less comes from a body that is really tilted a little. One that
 * is askew by more, and still has the sizes of the body's box, comes from a round body, which fits at any
 * angle. */
static const double A_LITTLE_ASKEW = 0.01;
enum { MAX_DIRECTIONS = 128, OUTER_POINTS_PER_TRIAL = 12, MAX_OUTER_POINTS = 128 };

/* Is the same for a direction and its opposite, and seldom for any other. */
static double place_of(const BlockDirection *direction) {
    return fabs(dot(direction->along, ASKEW));
}

static int compare_direction_places(const void *a, const void *b) {
    return ORDER(place_of(a), place_of(b));
}

static int compare_weights(const void *left, const void *right) {
    const BlockDirection *a = left, *b = right;
    return a->weight != b->weight ? ORDER(b->weight, a->weight) : compare_direction_places(a, b);
}

static bool are_parallel(Vector a, Vector b) {
    return length(cross(a, b)) < SAME_DIRECTION;
}

static void merge_directions(BlockDirections *directions) {
    SORT(*directions, compare_direction_places);
    size_t kept = 0;
    EACH (direction, *directions) {
        if (!(length(direction->along) > 0 && direction->weight >= 0))
            continue;
        if (kept && are_parallel(direction->along, directions->at[kept - 1].along))
            directions->at[kept - 1].weight += direction->weight;
        else
            directions->at[kept++] = *direction;
    }
    directions->count = kept;
}

/* An axis that is arbitrary would make the block depend on how the body is turned. It serves only a body that
 * has no other direction, such as a ball. */
void choose_directions(Arena *arena, BlockDirections *directions, const Distribution *distribution) {
    merge_directions(directions);
    SORT(*directions, compare_weights);
    directions->count = MIN(directions->count, MAX_DIRECTIONS);
    const PrincipalAxes principal = principal_axes(&distribution->squares);
    const double *values = principal.values, least = DISTINCT_MOMENT * values[0];
    for (int i = 0; i < 3; i++) {
        bool is_wanted =
            (i == 0 || values[i - 1] - values[i] > least) && (i == 2 || values[i] - values[i + 1] > least);
        EACH (direction, *directions)
            is_wanted &= !are_parallel(direction->along, principal.axes[i]);
        if (is_wanted || (i == 2 && !directions->count))
            PUSH_IN(arena, *directions, (BlockDirection){.along = principal.axes[i]});
    }
}

/* The smallest block with an edge along one direction. */
typedef struct {
    Axes frame;
    double volume, sides;
    size_t ends[2]; /* the indexes of the lowest and the highest point along that direction */
    size_t corner_count;
} Trial;

/* Leaves the corners of the outline at the start of `flat`, which has room for all the points. */
static Trial try_direction(const Points *points, Vector direction, FlatPoint *flat) {
    const Axes view = axes_round(points->at[0], direction);
    Trial trial = {0};
    double low = 0, high = 0;
    for (size_t i = 0; i < points->count; i++) {
        const Vector point = axes_resolve(&view, minus(points->at[i], view.origin));
        flat[i] = (FlatPoint){.x = point.x, .y = point.y, .index = i};
        if (point.z < low) {
            low = point.z;
            trial.ends[0] = i;
        } else if (point.z > high) {
            high = point.z;
            trial.ends[1] = i;
        }
    }
    trial.corner_count = convex_hull(flat, points->count);
    const Rectangle rectangle = smallest_rectangle(flat, trial.corner_count);
    const Vector x = along(times(view.x, rectangle.turn.cosine), view.y, rectangle.turn.sine);
    trial.frame = (Axes){.x = x, .y = cross(direction, x), .z = direction};
    trial.volume = rectangle.along * rectangle.across * (high - low);
    trial.sides = rectangle.along + rectangle.across + high - low;
    return trial;
}

static void keep_outer_points(Arena *arena, Points *outer, const Points *points, const Trial *trial,
                              const FlatPoint *corners) {
    const size_t count = MIN(trial->corner_count, OUTER_POINTS_PER_TRIAL);
    if (outer->count >= MAX_OUTER_POINTS)
        return;
    for (size_t i = 0; i < count; i++)
        PUSH_IN(arena, *outer, points->at[corners[i * trial->corner_count / count].index]);
    for (int end = 0; end < 2; end++)
        PUSH_IN(arena, *outer, points->at[trial->ends[end]]);
}

Block smallest_block(Arena *arena, const Points *points, const BlockDirections *directions) {
    assert(points->count && directions->count);
    const Arena mark = *arena;
    FlatPoint *flat = arena_allocate(arena, points->count * sizeof *flat);
    Points outer = {0};
    Trial best = {0};
    EACH (direction, *directions) {
        const bool has_few_outer = outer.count && 2 * outer.count < points->count;
        if (has_few_outer && try_direction(&outer, direction->along, flat).volume > (1 + TIED) * best.volume)
            continue;
        const Trial trial = try_direction(points, direction->along, flat);
        keep_outer_points(arena, &outer, points, &trial, flat);
        if (direction == directions->at || is_tighter(trial.volume, trial.sides, best.volume, best.sides))
            best = trial;
    }
    arena_release(arena, mark);
    Box box = EMPTY_BOX;
    EACH (point, *points)
        box_add(&box, axes_resolve(&best.frame, *point));
    return block_of_box(&box, &best.frame);
}

/* Of a direction and its opposite, the one whose largest part is positive. */
static Vector pointing_forward(Vector a) {
    int order[3];
    order_by_size((Vector){fabs(a.x), fabs(a.y), fabs(a.z)}, order);
    return coordinate(a, order[0]) < 0 ? times(a, -1) : a;
}

Block block_of_box(const Box *box, const Axes *frame) {
    const Axes turn = {.x = frame->x, .y = frame->y, .z = frame->z};
    const Vector axes[] = {turn.x, turn.y, turn.z}, sides = box_sides(box);
    int order[3];
    order_by_size(sides, order);
    const Vector x = pointing_forward(axes[order[0]]), y = pointing_forward(axes[order[1]]);
    return (Block){
        .axes = {.origin = axes_apply(&turn, box_middle(box)), .x = x, .y = y, .z = cross(x, y)},
        .size = {coordinate(sides, order[0]), coordinate(sides, order[1]), coordinate(sides, order[2])}};
}

bool box_serves(const Block *upright, const Block *sampled) {
    const Pose pose = block_pose(sampled);
    bool is_as_small = true;
    for (int i = 0; i < 3; i++)
        is_as_small &= fabs(coordinate(upright->size, i) / coordinate(sampled->size, i) - 1) <= ACCURACY;
    return pose_is_square(&pose) || (is_as_small && pose_skew(&pose) > A_LITTLE_ASKEW);
}

Block block_or_upright(Block found, Block upright) {
    return distance(found.size, upright.size) <= SAME_SIDE * found.size.x ? upright : found;
}

Block block_placed(const Block *block, const Pose *pose) {
    const Vector x = pose_turn(pose, block->axes.x), y = pose_turn(pose, block->axes.y);
    return (Block){.axes = {.origin = pose_apply(pose, block->axes.origin), .x = x, .y = y, .z = cross(x, y)},
                   .size = block->size};
}
