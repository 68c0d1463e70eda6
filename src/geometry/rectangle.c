/* Finds the convex hull by Quickhull, which soon drops the many points that lie inside. The smallest
 * rectangle has a side along a side of the hull, so each is tried, by the method of rotating calipers. */
#include "geometry/rectangle.h"

#include <assert.h>

/* A point that is off a side by less than this share of the hull's width is on that side. That drops the
 * points of a straight edge, and bounds the depth of the recursion. */
static const double ON_THE_SIDE = 1e-8;

typedef struct {
    FlatPoint *next_corner;
    double noise;
} HullFinder;

/* How far `p` lies to the right of the line from `a` to `b`, times the distance between those two. */
static double outside(FlatPoint a, FlatPoint b, FlatPoint p) {
    return (p.x - a.x) * (b.y - a.y) - (p.y - a.y) * (b.x - a.x);
}

static double flat_distance(FlatPoint a, FlatPoint b) {
    return sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

static void swap_points(FlatPoint *a, FlatPoint *b) {
    const FlatPoint kept = *a;
    *a = *b;
    *b = kept;
}

/* Appends the corners that lie between the corners `a` and `b`, which are among the points from `first` to
 * `end`. Returns the start of the points that are not outside that side, which are left for the next side.
 * The corners overwrite points that are done with: there is always room, as a corner leaves the list first.
 */
static FlatPoint *add_corners(HullFinder *self, FlatPoint a, FlatPoint b, FlatPoint *first, FlatPoint *end) {
    const double least = self->noise * flat_distance(a, b);
    FlatPoint *rest = first, *furthest = first;
    double most = 0;
    for (FlatPoint *point = first; point < end; point++) {
        const double out = outside(a, b, *point);
        if (out > least) {
            furthest = out > most ? rest : furthest;
            most = MAX(most, out);
            swap_points(point, rest++);
        }
    }
    if (rest == first)
        return rest;
    swap_points(furthest, first);
    const FlatPoint corner = *first;
    FlatPoint *beyond = add_corners(self, a, corner, first + 1, rest);
    *self->next_corner++ = corner;
    add_corners(self, corner, b, beyond, rest);
    return rest;
}

static double height_along(FlatPoint p, Angle direction) {
    return p.x * direction.cosine + p.y * direction.sine;
}

/* It starts from the two ends along a slanted direction, since many points may tie along x or y. */
size_t convex_hull(FlatPoint *points, size_t count) {
    assert(count > 0);
    const Angle slant = {.cosine = ASKEW.x, .sine = ASKEW.y};
    for (size_t i = 1; i < count; i++)
        if (height_along(points[i], slant) < height_along(points[0], slant))
            swap_points(&points[i], &points[0]);
    for (size_t i = 2; i < count; i++)
        if (height_along(points[i], slant) > height_along(points[1], slant))
            swap_points(&points[i], &points[1]);
    if (count == 1 || !(flat_distance(points[0], points[1]) > 0))
        return 1;
    const FlatPoint low = points[0], high = points[1];
    HullFinder self = {.next_corner = points + 1, .noise = ON_THE_SIDE * flat_distance(low, high)};
    FlatPoint *beyond = add_corners(&self, low, high, points + 2, points + count);
    *self.next_corner++ = high;
    add_corners(&self, high, low, beyond, points + count);
    return (size_t)(self.next_corner - points);
}

/* Goes on round the hull from corner `*at` for as long as that gains height, and returns the height. */
static double climb_hull(const FlatPoint *corners, size_t count, size_t *at, Angle direction) {
    for (;;) {
        const size_t next = *at + 1 < count ? *at + 1 : 0;
        const double height = height_along(corners[*at], direction);
        if (!(height_along(corners[next], direction) > height))
            return height;
        *at = next;
    }
}

static size_t highest_corner(const FlatPoint *corners, size_t count, Angle direction) {
    size_t highest = 0;
    for (size_t i = 1; i < count; i++)
        highest =
            height_along(corners[i], direction) > height_along(corners[highest], direction) ? i : highest;
    return highest;
}

Rectangle smallest_rectangle(const FlatPoint *corners, size_t count) {
    Rectangle best = {.turn.cosine = 1};
    size_t tops[3];
    for (size_t i = 0; count > 1 && i < count; i++) {
        const FlatPoint a = corners[i], b = corners[(i + 1) % count];
        const double side = flat_distance(a, b), c = (b.x - a.x) / side, s = (b.y - a.y) / side;
        const Angle ways[] = {{c, s}, {-s, c}, {-c, -s}};
        double heights[3];
        for (int k = 0; k < 3; k++) {
            tops[k] = i ? tops[k] : highest_corner(corners, count, ways[k]);
            heights[k] = climb_hull(corners, count, &tops[k], ways[k]);
        }
        const Rectangle own = {.turn = ways[0],
                               .along = heights[0] + heights[2],
                               .across = heights[1] - height_along(a, ways[1])};
        if (!i || is_tighter(own.along * own.across, own.along + own.across, best.along * best.across,
                             best.along + best.across))
            best = own;
    }
    return best;
}
