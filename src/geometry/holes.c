/* Makes holes of bores. Bores on one axis are compared, since a hole may be in several pieces, and then the
 * holes that are alike are counted together. */
#include "geometry/holes.h"

#include "geometry/bores.h"

/* Diameters or depths that differ by less than this share are the same. */
static const double SAME_SIZE = 2e-4;
/* Bores on one axis are sorted next to each other. A bore is compared with no more than this many. */
enum { MAX_NEIGHBOURS = 1000 };

typedef struct {
    Bore bore;
    double radius; /* that of its narrowest piece, so that the order of the pieces does not matter */
    double place;  /* is about the same for all bores on one axis */
    bool is_dropped;
    Ids faces;
} Hole;

typedef VECTOR(Hole) Holes;

static int compare_places(const void *left, const void *right) {
    const Hole *a = left, *b = right;
    return a->place != b->place ? ORDER(a->place, b->place) : ORDER(a->bore.wall, b->bore.wall);
}

static Hole hole_of(const Solid *solid, const Bore *bore) {
    const Axes *axes = &bore->wall->axes;
    const Vector arm = times(minus(axes->origin, solid->job.middle), 1 / solid->job.size);
    Hole hole = {.bore = *bore,
                 .radius = bore->wall->radius,
                 .place = dot(along(arm, axes->z, -dot(arm, axes->z)), ASKEW) + fabs(dot(axes->z, ASKEW))};
    EACH (face, bore->wall->faces)
        PUSH_IN(solid->job.arena, hole.faces, solid->faces.at[*face].face->id);
    return hole;
}

/* The same bore, with its ends as they are seen along the axis of `wall`. */
static Bore seen_from(const Wall *wall, Bore bore) {
    const double shift = dot(minus(bore.wall->axes.origin, wall->axes.origin), wall->axes.z);
    if (dot(bore.wall->axes.z, wall->axes.z) < 0)
        bore = (Bore){.wall = bore.wall,
                      .span = {-bore.span.high, -bore.span.low},
                      .is_closed = {bore.is_closed[1], bore.is_closed[0]}};
    bore.span = (Interval){bore.span.low + shift, bore.span.high + shift};
    return bore;
}

static double depth_of(const Bore *bore) {
    return bore->span.high - bore->span.low;
}

static void absorb(Arena *arena, Hole *hole, Hole *piece) {
    Bore *own = &hole->bore;
    const Bore other = seen_from(own->wall, piece->bore);
    own->is_closed[0] = other.span.low < own->span.low ? other.is_closed[0] : own->is_closed[0];
    own->is_closed[1] = other.span.high > own->span.high ? other.is_closed[1] : own->is_closed[1];
    own->span = (Interval){MIN(own->span.low, other.span.low), MAX(own->span.high, other.span.high)};
    hole->radius = MIN(hole->radius, piece->radius);
    EACH (face, piece->faces)
        PUSH_IN(arena, hole->faces, *face);
    piece->is_dropped = true;
}

/* However thin the material between two floors is, it makes two holes. Both bores are seen along one axis. */
static bool have_web_between(const Bore *a, const Bore *b) {
    const Bore *lower = a->span.low < b->span.low ? a : b, *upper = lower == a ? b : a;
    return lower->span.high < upper->span.low && lower->is_closed[1] && upper->is_closed[0];
}

/* A bore that another of its size crosses is in two pieces, which touch at two points: those are one hole.
 * And a thread winds two cylinders of different sizes along one stretch. The narrower is the hole to drill.
 */
static void compare_on_axis(Arena *arena, Hole *earlier, Hole *later) {
    const Wall *wall = later->bore.wall, *other_wall = earlier->bore.wall;
    const double tolerance = 2 * ACCURACY * MIN(wall->radius, other_wall->radius);
    if (!walls_are_coaxial(wall, other_wall, tolerance))
        return;
    const Bore *own = &later->bore, other = seen_from(wall, earlier->bore);
    const double overlap = MIN(own->span.high, other.span.high) - MAX(own->span.low, other.span.low);
    Hole *wider = wall->radius > other_wall->radius ? later : earlier;
    const double whole_area = TURN * wider->bore.wall->radius * depth_of(&wider->bore);
    if (fabs(wall->radius - other_wall->radius) <= tolerance / 2 && overlap >= -tolerance &&
        !have_web_between(own, &other))
        absorb(arena, later, earlier);
    else if (overlap > depth_of(&wider->bore) / 2 && wider->bore.wall->skin.amount < whole_area / 2)
        wider->is_dropped = true;
}

static void join_pieces(Arena *arena, Holes *holes) {
    SORT(*holes, compare_places);
    for (size_t i = 0; i < holes->count; i++) {
        Hole *later = &holes->at[i];
        for (size_t k = i;
             k-- && i - k <= MAX_NEIGHBOURS && later->place - holes->at[k].place < 2 * ACCURACY;)
            if (!holes->at[k].is_dropped && !later->is_dropped)
                compare_on_axis(arena, &holes->at[k], later);
    }
}

static int compare_groups(const void *left, const void *right) {
    const HoleGroup *a = left, *b = right;
    return a->diameter != b->diameter ? ORDER(a->diameter, b->diameter)
           : a->depth != b->depth     ? ORDER(a->depth, b->depth)
                                      : ORDER(a->is_through, b->is_through);
}

static bool is_same_size(double smaller, double larger) {
    return larger - smaller <= SAME_SIZE * smaller;
}

/* Makes the sizes that differ only by rounding equal, and sorts by them. */
static void even_out(HoleGroups *singles) {
    HoleGroup *at = singles->at;
    SORT(*singles, compare_groups);
    for (size_t i = 1; i < singles->count; i++)
        if (is_same_size(at[i - 1].diameter, at[i].diameter))
            at[i].diameter = at[i - 1].diameter;
    SORT(*singles, compare_groups);
    for (size_t i = 1; i < singles->count; i++)
        if (at[i - 1].diameter == at[i].diameter && is_same_size(at[i - 1].depth, at[i].depth))
            at[i].depth = at[i - 1].depth;
    SORT(*singles, compare_groups);
}

static HoleGroups count_together(const HoleGroups *singles, Arena *arena) {
    HoleGroups groups = {0};
    EACH (single, *singles) {
        if (!groups.count || compare_groups(single, &groups.at[groups.count - 1]))
            PUSH_IN(arena, groups,
                    (HoleGroup){.diameter = single->diameter,
                                .depth = single->depth,
                                .is_through = single->is_through});
        HoleGroup *group = &groups.at[groups.count - 1];
        group->count++;
        EACH (face, single->faces)
            PUSH_IN(arena, group->faces, *face);
    }
    EACH (group, groups)
        ids_sort_unique(&group->faces);
    return groups;
}

/* Some of them are dropped. */
static Holes holes_of(const Solid *solid, const Walls *walls) {
    const Bores bores = find_bores(solid, walls);
    Holes holes = {0};
    EACH (bore, bores)
        PUSH_IN(solid->job.arena, holes, hole_of(solid, bore));
    join_pieces(solid->job.arena, &holes);
    return holes;
}

static PlacedHole placed_hole(const Hole *hole) {
    const Bore *bore = &hole->bore;
    const Axes *axes = &bore->wall->axes;
    return (PlacedHole){.diameter = 2 * hole->radius,
                        .depth = depth_of(bore),
                        .is_through = !bore->is_closed[0] && !bore->is_closed[1],
                        .middle = along(axes->origin, axes->z, (bore->span.low + bore->span.high) / 2),
                        .axis = axes->z};
}

PlacedHoles find_placed_holes(const Solid *solid, const Walls *walls) {
    const Holes holes = holes_of(solid, walls);
    PlacedHoles placed = {0};
    EACH (hole, holes)
        if (!hole->is_dropped)
            PUSH_IN(solid->job.arena, placed, placed_hole(hole));
    return placed;
}

HoleGroups find_holes(const Solid *solid, const Walls *walls, Arena *arena) {
    const Holes holes = holes_of(solid, walls);
    HoleGroups singles = {0};
    EACH (hole, holes) {
        const PlacedHole placed = placed_hole(hole);
        if (!hole->is_dropped)
            PUSH_IN(solid->job.arena, singles,
                    (HoleGroup){.diameter = placed.diameter,
                                .depth = placed.depth,
                                .is_through = placed.is_through,
                                .faces = hole->faces});
    }
    even_out(&singles);
    return count_together(&singles, arena);
}
