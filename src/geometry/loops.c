/* Repairs loops by comparing the end points of their edges. It tries the simplest explanation first: edges
 * listed out of order, then edges whose vertices are swapped, then uses with the wrong direction. */
#include "geometry/loops.h"

#include <assert.h>

/* An edge clearly runs one way if its gaps to its neighbours are then under this share of the gaps that the
 * other way would leave. */
static const double CLEARLY_NEARER = 0.25;
/* Limits the pairs of end points that are compared for one body, since ordering a loop takes quadratic time
 * at worst. */
enum { MAX_END_COMPARISONS = 50000000 };

typedef struct {
    Vector ends[2];
    uint32_t uses;
    int balance;             /* its uses forwards, less those backwards */
    bool fits, is_backwards; /* in some loop, judged by its neighbours there */
} EdgeState;

typedef struct {
    Brep *brep;
    Arena *arena;
    EdgeState *edges;
    double tolerance;
    int64_t comparisons; /* how many are still allowed */
} Mender;

static void reverse_uses(EdgeUse *uses, size_t count) {
    for (size_t i = 0, k = count; i < k--; i++) {
        EdgeUse early = uses[i], late = uses[k];
        uses[i] = (EdgeUse){late.edge, !late.forward};
        uses[k] = (EdgeUse){early.edge, !early.forward};
    }
}

void loop_reverse(Loop *loop) {
    reverse_uses(loop->uses.at, loop->uses.count);
    for (size_t i = 0, k = loop->corners.count; i < k--; i++) {
        Vector early = loop->corners.at[i];
        loop->corners.at[i] = loop->corners.at[k];
        loop->corners.at[k] = early;
    }
}

static Vector start_of(const Mender *self, EdgeUse use) {
    return self->edges[use.edge].ends[!use.forward];
}

static Vector end_of(const Mender *self, EdgeUse use) {
    return self->edges[use.edge].ends[use.forward];
}

static bool follows(const Mender *self, EdgeUse before, EdgeUse after) {
    return distance(end_of(self, before), start_of(self, after)) <= self->tolerance;
}

static bool is_broken(const Mender *self, const Loop *loop) {
    const size_t count = loop->uses.count;
    for (size_t i = 0; count > 1 && i < count; i++)
        if (!follows(self, loop->uses.at[i], loop->uses.at[(i + 1) % count]))
            return true;
    return false;
}

/* A closed curve has two arcs between an edge's vertices. Only a second face can show that the edge has the
 * right arc, and so that the fault is in the direction of this use. */
static bool may_turn(const Mender *self, EdgeUse use) {
    return self->edges[use.edge].uses > 1 || !self->brep->edges.at[use.edge].curve->range.periodic;
}

/* Finds the first use from `place` on that starts where uses[place - 1] ends, and moves it to `place`. With
 * `turned`, each use is tried in reverse. */
static bool bring_next(Mender *self, EdgeUse *uses, size_t count, size_t place, bool turned) {
    for (size_t i = place; i < count && self->comparisons-- > 0; i++) {
        EdgeUse next = {uses[i].edge, uses[i].forward != turned};
        if ((!turned || may_turn(self, next)) && follows(self, uses[place - 1], next)) {
            memmove(uses + place + 1, uses + place, (i - place) * sizeof *uses);
            uses[place] = next;
            return true;
        }
    }
    return false;
}

/* Returns a copy of the loop's uses in head-to-tail order, with most of them in their stated direction. Null
 * if they cannot be ordered so. */
static EdgeUse *chain_up(Mender *self, const Loop *loop, bool may_turn_uses) {
    const size_t count = loop->uses.count;
    assert(count > 1);
    EdgeUse *uses =
        memcpy(arena_allocate(self->arena, count * sizeof *uses), loop->uses.at, count * sizeof *uses);
    size_t turned = 0;
    for (size_t i = 1; i < count; i++) {
        if (bring_next(self, uses, count, i, false))
            continue;
        if (!may_turn_uses || !bring_next(self, uses, count, i, true))
            return NULL;
        turned++;
    }
    if (!follows(self, uses[count - 1], uses[0]))
        return NULL;
    if (2 * turned > count)
        reverse_uses(uses, count);
    return uses;
}

static double distance_to_an_end(const Mender *self, Vector point, EdgeUse use) {
    return MIN(distance(point, start_of(self, use)), distance(point, end_of(self, use)));
}

/* Notes for each edge whether it fits its neighbours as stated, or reversed. A loop of two edges fits either
 * way, and so tells nothing. */
static void judge_by_neighbours(Mender *self, const Loop *loop) {
    const size_t count = loop->uses.count;
    for (size_t i = 0; count > 2 && i < count; i++) {
        EdgeUse before = loop->uses.at[(i + count - 1) % count], use = loop->uses.at[i],
                after = loop->uses.at[(i + 1) % count];
        Vector start = start_of(self, use), end = end_of(self, use);
        double as_stated = distance_to_an_end(self, start, before) + distance_to_an_end(self, end, after),
               turned = distance_to_an_end(self, end, before) + distance_to_an_end(self, start, after);
        EdgeState *edge = &self->edges[use.edge];
        edge->fits |= turned > self->tolerance && as_stated < CLEARLY_NEARER * turned;
        edge->is_backwards |= as_stated > self->tolerance && turned < CLEARLY_NEARER * as_stated;
    }
}

/* An edge that is backwards in both its faces has its two vertices swapped, as FreeCAD writes some. The edge
 * still runs the way of its curve, so on a circle it is the other arc that is meant. */
static void swap_vertices(Mender *self) {
    EACH (shell, self->brep->shells)
        EACH (face, shell->faces)
            EACH (loop, face->loops)
                judge_by_neighbours(self, loop);
    for (size_t i = 0; i < self->brep->edges.count; i++) {
        EdgeState *state = &self->edges[i];
        Segment *edge = &self->brep->edges.at[i];
        if (!state->is_backwards || state->fits || state->balance)
            continue;
        Vector start = state->ends[0];
        state->ends[0] = state->ends[1];
        state->ends[1] = start;
        *edge = segment_between(edge->curve, edge->to, edge->from, edge->from < edge->to);
    }
}

static void survey_edges(Mender *self) {
    Box box = EMPTY_BOX;
    self->edges = arena_allocate_zeroed(self->arena, self->brep->edges.count, sizeof *self->edges);
    for (size_t i = 0; i < self->brep->edges.count; i++) {
        for (int end = 0; end < 2; end++) {
            self->edges[i].ends[end] = segment_point(self->brep->edges.at[i], end);
            box_add(&box, self->edges[i].ends[end]);
        }
    }
    self->tolerance = COINCIDENT * box_diagonal(&box);
}

void mend_loops(Brep *brep, Arena *arena) {
    if (!brep->shells.count)
        return;
    const Arena mark = *arena;
    Mender self = {.brep = brep, .arena = arena, .comparisons = MAX_END_COMPARISONS};
    VECTOR(Loop) broken = {0}; /* copies, which share their uses with the faces' loops */
    survey_edges(&self);
    EACH (shell, brep->shells) {
        EACH (face, shell->faces) {
            EACH (loop, face->loops) {
                EACH (use, loop->uses) {
                    assert(use->edge < brep->edges.count);
                    self.edges[use->edge].uses++;
                    self.edges[use->edge].balance += use->forward ? 1 : -1;
                }
                if (is_broken(&self, loop))
                    PUSH_IN(arena, broken, *loop);
            }
        }
    }
    /* A list in reverse order looks like edges with swapped vertices, and is the simpler fault. */
    bool order_explains_all = true;
    EACH (loop, broken)
        order_explains_all =
            order_explains_all && (chain_up(&self, loop, false) || !chain_up(&self, loop, true));
    if (!order_explains_all)
        swap_vertices(&self);
    EACH (loop, broken) {
        const EdgeUse *uses = chain_up(&self, loop, false);
        uses = uses ? uses : chain_up(&self, loop, true);
        if (uses)
            memcpy(loop->uses.at, uses, loop->uses.count * sizeof *uses);
    }
    arena_release(arena, mark);
}
