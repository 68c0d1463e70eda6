/* Finding for each old thing the new thing that it has become. Definitions, usages, bodies, faces and holes
 * all pair up in this way: in rounds, from the surest clue to the least sure. */
#pragma once

#include "changes/nearest.h"
#include "geometry/vector.h"

/* These serve as indexes. */
typedef enum { OLD, NEW } Side;

#define EACH_SIDE(side) for (Side side = OLD; side <= NEW; side++)

static inline Side other_side(Side side) {
    return side == OLD ? NEW : OLD;
}

typedef struct {
    Arena *arena;
    size_t counts[2];
    uint32_t *partners[2]; /* for each thing, the index of its partner plus 1; or 0 */
    size_t pair_count;
} Pairing;

/* What a round knows of a thing. Things can pair up only if they have one key. Among those, nearness decides.
 */
typedef struct {
    uint64_t key;
    Spot spot;
} Clue;

/* Sets the three coordinates from `first` on. */
static inline void clue_set(Clue *clue, int first, Vector point) {
    for (int i = 0; i < 3; i++)
        clue->spot.at[first + i] = coordinate(point, i);
}

/* Fills in a clue that starts zeroed. False if the thing takes no part in the round. */
typedef bool ClueGiver(const void *context, Side side, size_t index, Clue *clue);

typedef struct {
    double reach;          /* how far apart two spots may be */
    bool is_for_only_ones; /* a key counts only if one thing on each side has it */
    /* A key counts only if equally many on each side have it, and their spots are taken from their mean. So a
     * row of things that has moved as a whole pairs up in order. */
    bool is_for_shifts;
    /* Nearest first can leave the last of a ring far from its partner. So among a few things, two pairs
     * exchange partners where that makes the ways shorter in all. */
    bool untangles;
} PairingRule;

#define ANY_DISTANCE ((PairingRule){.reach = INFINITY, .untangles = true})
#define ONLY_ONES ((PairingRule){.reach = INFINITY, .is_for_only_ones = true})

/* The pairing lives in `arena`. */
Pairing pairing_new(Arena *arena, size_t old_count, size_t new_count);
/* Runs one round on the things that have no partner yet. Things with equal clues pair up in their order.
 * Apart from that, the order of the things makes no difference. */
void pairing_round(Pairing *pairing, ClueGiver *give, const void *context, PairingRule rule);

/* Parts the old thing at `index` from its partner. */
void pairing_undo(Pairing *pairing, size_t index);

static inline bool pairing_is_whole(const Pairing *pairing) {
    return pairing->pair_count == pairing->counts[OLD] && pairing->pair_count == pairing->counts[NEW];
}

/* Makes keys of measured values, which rounding cannot do, as two values may lie on either side of any step.
 * Splits each of the `classes` wherever the sorted `values` of its members leave a gap of more than `gap`.
 * Values that are NaN stay together. The arena is used only during the call. */
void split_classes(Arena *arena, uint32_t *classes, const double *values, size_t count, double gap);
