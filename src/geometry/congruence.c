/* The two centroids lie on each other, so only a turn is wanted, and two pointers from the centroid fix a
 * turn. Two pointers of the first solid are chosen. Each pair like them in the second solid gives a turn to
 * try, and the turn is right if it pairs off all the landmarks. */
#include "geometry/congruence.h"

#include <assert.h>

/* How far a landmark may be from its partner, as a share of the size. The tip of a cone moves three times as
 * far as the cone's centre, and that must still be within ACCURACY. */
static const double MAX_LANDMARK_GAP = 3e-4;
/* A small wall must also agree to a share of its own size, or a large plate would be the same with holes of
 * 3 mm and of 3.2 mm. But no wall need agree more closely than exporters round, as a share of the solid's
 * size. */
static const double MAX_WALL_MISMATCH = 3e-3, MIN_WALL_GAP = 2e-5;
/* If all landmarks are nearer than this to one line, as in a turned part, the walls' own axes serve too. */
static const double SHORT_LEVER = 0.05;
/* The side of a cell of the grid in which partners are looked up. Most searches then stay in one or two
 * cells. */
static const double CELL_SIZE = 16 * MAX_LANDMARK_GAP;
enum { BASE_MATCH_EFFORT = 1000000, MATCH_EFFORT_PER_LANDMARK = 300 };

typedef struct {
    Vector arm; /* from the centroid */
    uint32_t tag;
} Pointer;

typedef VECTOR(Pointer) Pointers;

typedef struct {
    const Landmarks *a, *b;
    double scale;
    int64_t effort;
    /* The marks of `b` by cell, as chains in a hash table. A link is an index plus 1. */
    uint32_t *heads, *next;
    size_t mask;
    uint32_t *taken; /* for each mark of `b`, the number of the last try that paired it */
    uint32_t tries;
    size_t misfit; /* the mark of `a` that last found no partner; it is tried first */
    bool wants_all;
    Turns found;
} Matcher;

static int64_t cell_of(double coordinate) {
    return (int64_t)floor(coordinate / CELL_SIZE + OFF_CENTRE);
}

static uint32_t *head_of(const Matcher *self, int64_t x, int64_t y, int64_t z) {
    const uint64_t mixed = ((uint64_t)x * 0x9E3779B97F4A7C15 + (uint64_t)y * 0xC2B2AE3D27D4EB4F +
                            (uint64_t)z * 0x165667B19E3779F9) >>
                           32;
    return &self->heads[mixed & self->mask];
}

static void index_marks(Matcher *self, Arena *arena) {
    const size_t count = self->b->marks.count;
    while (self->mask < count)
        self->mask = 2 * self->mask + 1;
    self->heads = arena_allocate_zeroed(arena, self->mask + 1, sizeof *self->heads);
    self->next = arena_allocate(arena, count * sizeof *self->next);
    self->taken = arena_allocate_zeroed(arena, count, sizeof *self->taken);
    for (uint32_t i = 0; i < count; i++) {
        const float *at = self->b->marks.at[i].at;
        uint32_t *head = head_of(self, cell_of(at[0]), cell_of(at[1]), cell_of(at[2]));
        self->next[i] = *head;
        *head = i + 1;
    }
}

/* When a wall of radius r tilts or grows by d at its rim, its second moments change by about r times d. */
static bool spreads_agree(const Matcher *self, const Pose *turn, size_t own, size_t other) {
    const WallSpread *a = &self->a->spreads.at[own], *b = &self->b->spreads.at[other];
    const double square = self->scale * self->scale;
    const Tensor unturned = spread_tensor(a), target = spread_tensor(b),
                 change = tensor_along(target, tensor_turned(&unturned, turn), -square);
    const double radius = sqrt(fabs(tensor_trace(&target))),
                 gap = MIN(MAX_LANDMARK_GAP, MIN_WALL_GAP + MAX_WALL_MISMATCH * radius);
    return tensor_largest(&change) <= gap * (radius + gap) &&
           fabs(a->area * square - b->area) <= MAX_WALL_MISMATCH * b->area + TURN * radius * MIN_WALL_GAP;
}

/* The search for the partner of one mark. */
typedef struct {
    const Pose *turn;
    size_t own;
    Vector point;
    uint32_t nearest; /* a link; or 0 */
    double gap;
} PartnerSearch;

static void search_chain(Matcher *self, PartnerSearch *search, uint32_t link) {
    for (; link && self->effort-- > 0; link = self->next[link - 1]) {
        const Landmark *other = &self->b->marks.at[link - 1];
        if (other->tag != self->a->marks.at[search->own].tag || self->taken[link - 1] == self->tries)
            continue;
        const double gap = distance(landmark_point(other), search->point);
        if (gap < search->gap && (search->own >= self->a->spreads.count ||
                                  spreads_agree(self, search->turn, search->own, link - 1))) {
            search->nearest = link;
            search->gap = gap;
        }
    }
}

static bool pair_off(Matcher *self, const Pose *turn, size_t own) {
    const Vector p = times(pose_turn(turn, landmark_point(&self->a->marks.at[own])), self->scale);
    const double gap = MAX_LANDMARK_GAP;
    PartnerSearch search = {.turn = turn, .own = own, .point = p, .gap = gap};
    const int64_t low[] = {cell_of(p.x - gap), cell_of(p.y - gap), cell_of(p.z - gap)},
                  high[] = {cell_of(p.x + gap), cell_of(p.y + gap), cell_of(p.z + gap)};
    for (int64_t x = low[0]; x <= high[0]; x++)
        for (int64_t y = low[1]; y <= high[1]; y++)
            for (int64_t z = low[2]; z <= high[2]; z++)
                search_chain(self, &search, *head_of(self, x, y, z));
    if (search.nearest)
        self->taken[search.nearest - 1] = self->tries;
    return search.nearest;
}

static bool turn_fits(Matcher *self, const Pose *turn) {
    const size_t count = self->a->marks.count;
    self->tries++;
    for (size_t i = 0; i < count; i++) {
        if (!pair_off(self, turn, self->misfit))
            return false;
        self->misfit = self->misfit + 1 < count ? self->misfit + 1 : 0;
    }
    return true;
}

static Pointers pointers_to_marks(Arena *arena, const Landmarks *landmarks, double scale) {
    Pointers pointers = {0};
    RESERVE_IN(arena, pointers, landmarks->marks.count);
    EACH (mark, landmarks->marks)
        PUSH_IN(arena, pointers, (Pointer){.arm = times(landmark_point(mark), scale), .tag = mark->tag});
    return pointers;
}

/* Adds both ways along the longest and the shortest axis of each wall. The more an axis stands out from the
 * middle one, the longer is its pointer. */
static void add_wall_axes(Arena *arena, Pointers *pointers, const Landmarks *landmarks, double scale) {
    EACH (spread, landmarks->spreads) {
        const Tensor squares = spread_tensor(spread);
        const PrincipalAxes principal = principal_axes(&squares);
        for (uint32_t axis = 0; axis < 3 && tensor_trace(&squares) > 0; axis += 2) {
            const double lever =
                scale * (principal.values[axis] - principal.values[1]) / sqrt(tensor_trace(&squares));
            for (int way = -1; way <= 1; way += 2)
                PUSH_IN(arena, *pointers,
                        (Pointer){.arm = times(principal.axes[axis], way * lever), .tag = UINT32_MAX - axis});
        }
    }
}

/* The longest pointer, and the one that ends furthest from its line. */
typedef struct {
    size_t first, second;
    double lever; /* that distance */
} Anchors;

static Anchors choose_anchors(const Pointers *pointers) {
    assert(pointers->at);
    const Pointer *at = pointers->at;
    Anchors anchors = {0};
    for (size_t i = 1; i < pointers->count; i++)
        anchors.first =
            dot(at[i].arm, at[i].arm) > dot(at[anchors.first].arm, at[anchors.first].arm) ? i : anchors.first;
    const Vector line = normalised(at[anchors.first].arm);
    for (size_t i = 0; i < pointers->count; i++) {
        const double lever = length(cross(at[i].arm, line));
        if (lever > anchors.lever)
            anchors = (Anchors){.first = anchors.first, .second = i, .lever = lever};
    }
    return anchors;
}

/* Where an arm is too short to show a direction, the solid is round and any direction will do. */
static Pose frame_of(Vector first, Vector second, bool mirrored) {
    const Vector x = length(first) > 0 ? normalised(first) : (Vector){1, 0, 0}, normal = cross(x, second),
                 z = length(normal) > 0 ? normalised(normal) : perpendicular_to(x);
    return pose_of((Vector){0}, x, cross(z, x), times(z, mirrored ? -1 : 1));
}

static bool is_as_long(Vector a, Vector b) {
    return fabs(length(a) - length(b)) <= 2 * MAX_LANDMARK_GAP;
}

static bool is_like(const Pointer *a, const Pointer *b) {
    return a->tag == b->tag && is_as_long(a->arm, b->arm);
}

static double trace_of(const Pose *turn) {
    return turn->x[0] + turn->y[1] + turn->z[2];
}

static void keep_turn(Turns *turns, const Pose *turn) {
    const Pose back = pose_inverse(&turns->least), between = pose_compose(turn, &back);
    turns->count = turns->count && trace_of(&between) < 3 - ACCURACY ? 2 : MAX(turns->count, 1);
    turns->least = trace_of(turn) > trace_of(&turns->least) || turns->count == 1 ? *turn : turns->least;
}

/* A copy mostly lists its faces in the order of the original, so the search starts at the same indexes. */
static void try_turns(Matcher *self, const Pointers *own, const Pointers *others, Anchors anchors,
                      bool mirrored) {
    const Pointer *first = &own->at[anchors.first], *second = &own->at[anchors.second];
    const bool is_round = anchors.lever < MAX_LANDMARK_GAP / 2;
    const Pose from = frame_of(first->arm, is_round ? (Vector){0} : second->arm, mirrored),
               back = pose_inverse(&from);
    const size_t count = others->count;
    for (size_t i = 0; i < count && self->effort > 0; i++) {
        const Pointer *a = &others->at[(anchors.first + i) % count];
        for (size_t k = 0; k < (is_round ? 1 : count) && is_like(first, a) && self->effort-- > 0; k++) {
            const Pointer *b = &others->at[(anchors.second + k) % count];
            if (!is_round &&
                !(is_like(second, b) && is_as_long(minus(first->arm, second->arm), minus(a->arm, b->arm))))
                continue;
            const Pose to = frame_of(a->arm, is_round ? (Vector){0} : b->arm, false),
                       turn = pose_compose(&to, &back);
            if (!turn_fits(self, &turn))
                continue;
            keep_turn(&self->found, &turn);
            if (!self->wants_all)
                return;
        }
    }
}

static Turns search_turns(Arena *arena, Matcher self, bool mirrored) {
    const Landmarks *a = self.a, *b = self.b;
    if (!a->marks.count || a->marks.count != b->marks.count || a->spreads.count != b->spreads.count)
        return self.found;
    const Arena mark = *arena;
    self.effort = BASE_MATCH_EFFORT + MATCH_EFFORT_PER_LANDMARK * (int64_t)a->marks.count;
    index_marks(&self, arena);
    Pointers own = pointers_to_marks(arena, a, self.scale), others = pointers_to_marks(arena, b, 1);
    Anchors anchors = choose_anchors(&own);
    if (anchors.lever < SHORT_LEVER) {
        add_wall_axes(arena, &own, a, self.scale);
        add_wall_axes(arena, &others, b, 1);
        anchors = choose_anchors(&own);
    }
    try_turns(&self, &own, &others, anchors, mirrored);
    arena_release(arena, mark);
    return self.found;
}

bool are_congruent(Arena *arena, const Landmarks *a, const Landmarks *b, double scale, bool mirrored) {
    return search_turns(arena, (Matcher){.a = a, .b = b, .scale = scale}, mirrored).count;
}

Turns find_turns(Arena *arena, const Landmarks *a, const Landmarks *b, bool mirrored) {
    return search_turns(arena, (Matcher){.a = a, .b = b, .scale = 1, .wants_all = true}, mirrored);
}
