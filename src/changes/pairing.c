/* A round sorts the clues of both sides by key and by spot, and then takes one key at a time. Most things
 * have not changed at all, so equal spots pair up first, in one pass. Only the rest need a search. */
#include "changes/pairing.h"

/* Squares of coordinates up to this size can be added up. */
static const double MAX_COORDINATE = 1e150;

enum { MAX_UNTANGLED = 48 };

typedef VECTOR(Clue) Clues;

Pairing pairing_new(Arena *arena, size_t old_count, size_t new_count) {
    return (Pairing){.arena = arena,
                     .counts = {old_count, new_count},
                     .partners = {arena_allocate_zeroed(arena, old_count, sizeof(uint32_t)),
                                  arena_allocate_zeroed(arena, new_count, sizeof(uint32_t))}};
}

static void join(void *context, const Spot *old, const Spot *new) {
    Pairing *pairing = context;
    pairing->partners[OLD][old->index] = new->index + 1;
    pairing->partners[NEW][new->index] = old->index + 1;
    pairing->pair_count++;
}

void pairing_undo(Pairing *pairing, size_t index) {
    pairing->partners[NEW][pairing->partners[OLD][index] - 1] = 0;
    pairing->partners[OLD][index] = 0;
    pairing->pair_count--;
}

static int compare_spots(const Spot *a, const Spot *b) {
    int order = 0;
    for (int i = 0; i < SPOT_DIMENSIONS && !order; i++)
        order = ORDER(a->at[i], b->at[i]);
    return order;
}

static int compare_clues(const void *left, const void *right) {
    const Clue *a = left, *b = right;
    const int order = a->key != b->key ? ORDER(a->key, b->key) : compare_spots(&a->spot, &b->spot);
    return order ? order : ORDER(a->spot.index, b->spot.index);
}

static Clues gather(const Pairing *pairing, ClueGiver *give, const void *context, Side side) {
    Clues clues = {0};
    RESERVE_IN(pairing->arena, clues, pairing->counts[side] - pairing->pair_count);
    for (uint32_t i = 0; i < pairing->counts[side]; i++) {
        Clue clue = {.spot.index = i};
        if (pairing->partners[side][i] || !give(context, side, i, &clue))
            continue;
        for (int k = 0; k < SPOT_DIMENSIONS; k++)
            clue.spot.at[k] = fabs(clue.spot.at[k]) < MAX_COORDINATE ? clue.spot.at[k] : 0;
        PUSH_IN(pairing->arena, clues, clue);
    }
    SORT(clues, compare_clues);
    return clues;
}

static void take_from_mean(Clues *clues) {
    for (int k = 0; k < SPOT_DIMENSIONS; k++) {
        double sum = 0;
        EACH (clue, *clues)
            sum += clue->spot.at[k];
        EACH (clue, *clues)
            clue->spot.at[k] -= sum / (double)clues->count;
    }
}

typedef VECTOR(Spot) SpotList;

/* The spots of a few pairs. */
typedef struct {
    size_t count;
    const Spot *spots[MAX_UNTANGLED][2];
} Tangle;

static void add_to_tangle(void *context, const Spot *old, const Spot *new) {
    Tangle *tangle = context;
    tangle->spots[tangle->count][OLD] = old;
    tangle->spots[tangle->count++][NEW] = new;
}

/* Returns whether they did. */
static bool exchange_if_shorter(const Spot *a[2], const Spot *b[2]) {
    const Spot *partner = a[NEW];
    if (!(spot_distance(a[OLD], b[NEW]) + spot_distance(b[OLD], a[NEW]) <
          (1 - ACCURACY) * (spot_distance(a[OLD], a[NEW]) + spot_distance(b[OLD], b[NEW]))))
        return false;
    a[NEW] = b[NEW];
    b[NEW] = partner;
    return true;
}

static void pair_the_nearest(Pairing *pairing, const SpotList rest[2], PairingRule rule) {
    const Spots old = {rest[OLD].at, rest[OLD].count}, new = {rest[NEW].at, rest[NEW].count};
    if (!rule.untangles || MIN(old.count, new.count) > MAX_UNTANGLED) {
        pair_nearest(pairing->arena, old, new, rule.reach, join, pairing);
        return;
    }
    Tangle tangle = {0};
    pair_nearest(pairing->arena, old, new, rule.reach, add_to_tangle, &tangle);
    bool has_changed = true;
    for (size_t pass = 0; has_changed && pass < tangle.count; pass++) {
        has_changed = false;
        for (size_t i = 0; i < tangle.count; i++)
            for (size_t k = 0; k < i; k++)
                has_changed |= exchange_if_shorter(tangle.spots[i], tangle.spots[k]);
    }
    for (size_t i = 0; i < tangle.count; i++)
        join(pairing, tangle.spots[i][OLD], tangle.spots[i][NEW]);
}

static void pair_within_key(Pairing *pairing, Clues groups[2], PairingRule rule) {
    const size_t counts[] = {groups[OLD].count, groups[NEW].count};
    if ((rule.is_for_only_ones && counts[OLD] + counts[NEW] > 2) ||
        (rule.is_for_shifts && counts[OLD] != counts[NEW]))
        return;
    const Arena mark = *pairing->arena;
    SpotList rest[2] = {0};
    EACH_SIDE (side)
        if (rule.is_for_shifts)
            take_from_mean(&groups[side]);
    for (size_t i = 0, k = 0; i < counts[OLD] || k < counts[NEW];) {
        const int order = i == counts[OLD] ? 1
                          : k == counts[NEW]
                              ? -1
                              : compare_spots(&groups[OLD].at[i].spot, &groups[NEW].at[k].spot);
        if (order < 0)
            PUSH_IN(pairing->arena, rest[OLD], groups[OLD].at[i++].spot);
        else if (order > 0)
            PUSH_IN(pairing->arena, rest[NEW], groups[NEW].at[k++].spot);
        else
            join(pairing, &groups[OLD].at[i++].spot, &groups[NEW].at[k++].spot);
    }
    if (rest[OLD].count && rest[NEW].count)
        pair_the_nearest(pairing, rest, rule);
    arena_release(pairing->arena, mark);
}

/* Takes the clues that have `key` off the front of `clues`. */
static Clues take_key(Clues *clues, uint64_t key) {
    Clues group = {.at = clues->at};
    while (group.count < clues->count && clues->at[group.count].key == key)
        group.count++;
    *clues = (Clues){.at = clues->at + group.count, .count = clues->count - group.count};
    return group;
}

void pairing_round(Pairing *pairing, ClueGiver *give, const void *context, PairingRule rule) {
    if (pairing->pair_count == MIN(pairing->counts[OLD], pairing->counts[NEW]))
        return;
    const Arena mark = *pairing->arena;
    Clues old = gather(pairing, give, context, OLD), new = gather(pairing, give, context, NEW);
    while (old.count && new.count) {
        const uint64_t key = MIN(old.at->key, new.at->key);
        Clues groups[] = {take_key(&old, key), take_key(&new, key)};
        if (groups[OLD].count && groups[NEW].count)
            pair_within_key(pairing, groups, rule);
    }
    arena_release(pairing->arena, mark);
}

typedef struct {
    uint32_t class, index;
    double value;
} ClassMember;

static int compare_members(const void *left, const void *right) {
    const ClassMember *a = left, *b = right;
    return a->class != b->class ? ORDER(a->class, b->class) : ORDER(a->value, b->value);
}

void split_classes(Arena *arena, uint32_t *classes, const double *values, size_t count, double gap) {
    const Arena mark = *arena;
    VECTOR(ClassMember) members = {0};
    for (uint32_t i = 0; i < count; i++)
        PUSH_IN(
            arena, members,
            (ClassMember){.class = classes[i], .index = i, .value = isnan(values[i]) ? INFINITY : values[i]});
    SORT(members, compare_members);
    uint32_t class = 0;
    EACH (member, members) {
        class += member > members.at &&
                 (member->class != member[-1].class || member->value - member[-1].value > gap);
        classes[member->index] = class;
    }
    arena_release(arena, mark);
}
