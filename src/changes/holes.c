/* Pairs the holes one by one, and then counts together those to which the same has happened. Where a hole is
 * can be compared only if the rest of the body has stayed in place. */
#include "changes/holes.h"

#include "base/digest.h"
#include "changes/words.h"

/* Diameters that differ by less than this share are the same, and so are the directions of two axes. */
static const double SAME_DIAMETER = 2e-4, SAME_DIRECTION = 1e-3;
/* The depth and the place of a hole are found less precisely than a face. This is a share of the largest
 * hole. */
static const double HOLE_NOISE = 2e-4;

/* Enough to show any difference that counts. */
enum { HOLE_DIGITS = 5 };

/* A hole, with numbers that it shares with the holes like it in both revisions. */
typedef struct {
    const PlacedHole *hole;
    uint32_t diameter, size;  /* `size` takes in the diameter, the depth and whether it goes through */
    uint32_t direction, axis; /* `axis` takes in the direction and where the axis lies */
} ClassedHole;

typedef enum { BY_SIZE, BY_AXIS, BY_DIAMETER } HoleClue;

typedef struct {
    ClassedHole *holes[2];
    double noise;
    HoleClue clue;
    bool has_places;
} HoleRound;

/* What has happened to `count` holes. */
typedef struct {
    const ClassedHole *holes[2]; /* the first of them; null on the side that lacks it */
    double distance;             /* that they have moved, or 0 */
    size_t count;
} HoleFate;

typedef VECTOR(HoleFate) HoleFates;

enum { DIAMETER_COLUMN, THROUGH_COLUMN, DEPTH_COLUMN, AXIS_COLUMN, HOLE_COLUMNS = AXIS_COLUMN + 4 };

/* In units of the noise. An axis is known by its nearest point to `origin`, and by its slant. */
static void describe(const PlacedHole *hole, Vector origin, double noise, double values[HOLE_COLUMNS]) {
    const Vector arm = minus(hole->middle, origin), foot = along(arm, hole->axis, -dot(arm, hole->axis));
    values[DIAMETER_COLUMN] = log(hole->diameter) / SAME_DIAMETER;
    values[THROUGH_COLUMN] = 2 * hole->is_through;
    values[DEPTH_COLUMN] = hole->depth / noise;
    for (int i = 0; i < 3; i++)
        values[AXIS_COLUMN + 1 + i] = coordinate(foot, i) / noise;
    values[AXIS_COLUMN] = fabs(dot(hole->axis, ASKEW)) / SAME_DIRECTION;
}

static HoleRound classify(const ShapePair *shapes, Arena *arena) {
    const size_t old_count = shapes->imprints[OLD].holes.count,
                 count = old_count + shapes->imprints[NEW].holes.count;
    ClassedHole *all = arena_allocate(arena, count * sizeof *all);
    HoleRound round = {
        .holes = {all, all + old_count}, .has_places = shapes->is_traceable, .noise = shapes->match.gap};
    EACH_SIDE (side) {
        EACH (hole, shapes->imprints[side].holes) {
            round.holes[side][hole - shapes->imprints[side].holes.at] = (ClassedHole){.hole = hole};
            round.noise = fmax(round.noise, HOLE_NOISE * fmax(hole->diameter, hole->depth));
        }
    }
    double *columns = arena_allocate(arena, HOLE_COLUMNS * count * sizeof *columns), values[HOLE_COLUMNS];
    for (size_t i = 0; i < count; i++) {
        describe(all[i].hole, shapes->centre, round.noise, values);
        for (size_t k = 0; k < HOLE_COLUMNS; k++)
            columns[k * count + i] = values[k];
    }
    uint32_t *sizes = arena_allocate_zeroed(arena, count, sizeof *sizes),
             *axes = arena_allocate_zeroed(arena, count, sizeof *axes);
    for (size_t k = 0; k < HOLE_COLUMNS; k++) {
        split_classes(arena, k < AXIS_COLUMN ? sizes : axes, columns + k * count, count, 1);
        for (size_t i = 0; k == DIAMETER_COLUMN && i < count; i++)
            all[i].diameter = sizes[i];
        for (size_t i = 0; k == AXIS_COLUMN && i < count; i++)
            all[i].direction = axes[i];
    }
    for (size_t i = 0; i < count; i++) {
        all[i].size = sizes[i];
        all[i].axis = axes[i];
    }
    return round;
}

static bool give_clue(const void *context, Side side, size_t index, Clue *clue) {
    const HoleRound *round = context;
    const ClassedHole *own = &round->holes[side][index];
    clue->key = round->clue == BY_SIZE ? own->size : round->clue == BY_AXIS ? own->axis : own->diameter;
    clue->key = digest_number(clue->key, round->has_places ? own->direction : 0);
    clue_set(clue, 0, own->hole->middle);
    clue->spot.at[3] = round->clue == BY_SIZE ? 0 : own->hole->diameter;
    return true;
}

static Pairing pair_holes(HoleRound round, const ShapePair *shapes, Arena *arena) {
    Pairing pairing =
        pairing_new(arena, shapes->imprints[OLD].holes.count, shapes->imprints[NEW].holes.count);
    const struct {
        PairingRule rule;
        HoleClue clue;
        bool needs_places;
    } rounds[] = {{{.reach = round.noise}, BY_SIZE, true},
                  {ANY_DISTANCE, BY_AXIS, true},
                  {{.reach = round.noise, .is_for_shifts = true}, BY_SIZE, true},
                  {ANY_DISTANCE, BY_SIZE, false},
                  {ANY_DISTANCE, BY_DIAMETER, false}};
    for (size_t i = 0; i < COUNT(rounds); i++) {
        round.clue = rounds[i].clue;
        if (shapes->is_traceable || !rounds[i].needs_places)
            pairing_round(&pairing, give_clue, &round, rounds[i].rule);
    }
    return pairing;
}

static int64_t size_number(const ClassedHole *hole) {
    return hole ? (int64_t)hole->size : -1;
}

/* Distances that read alike count together. */
static int compare_fates(const void *left, const void *right) {
    const HoleFate *a = left, *b = right;
    int order = ORDER(size_number(a->holes[NEW]), size_number(b->holes[NEW]));
    order = order ? order : ORDER(size_number(a->holes[OLD]), size_number(b->holes[OLD]));
    return order ? order : ORDER(round(a->distance / POSE_SLACK), round(b->distance / POSE_SLACK));
}

/* A hole that has grown deeper has not moved, though its middle has. */
static double distance_moved(const ClassedHole *old, const ClassedHole *new, double noise) {
    const Vector step = minus(new->hole->middle, old->hole->middle), axis = new->hole->axis;
    const double moved = length(old->size == new->size ? step : along(step, axis, -dot(step, axis)));
    return moved > noise ? moved : 0;
}

static HoleFates list_fates(const HoleRound *round, const Pairing *pairing, Arena *arena) {
    HoleFates fates = {0}, counted = {0};
    for (size_t i = 0; i < pairing->counts[OLD]; i++) {
        const uint32_t partner = pairing->partners[OLD][i];
        const ClassedHole *old = &round->holes[OLD][i],
                          *new = partner ? &round->holes[NEW][partner - 1] : NULL;
        const double moved = round->has_places && partner ? distance_moved(old, new, round->noise) : 0;
        if (!new || new->size != old->size || moved > 0)
            PUSH_IN(arena, fates, (HoleFate){.holes = {old, new}, .distance = moved});
    }
    for (size_t i = 0; i < pairing->counts[NEW]; i++)
        if (!pairing->partners[NEW][i])
            PUSH_IN(arena, fates, (HoleFate){.holes[NEW] = &round->holes[NEW][i]});
    SORT(fates, compare_fates);
    EACH (fate, fates) {
        if (!counted.count || compare_fates(fate, &counted.at[counted.count - 1]))
            PUSH_IN(arena, counted, *fate);
        counted.at[counted.count - 1].count++;
    }
    return counted;
}

/* The diameter, the depth and the kind of a hole, as in "⌀3.4 mm", "2 mm deep" and "through". */
typedef struct {
    const char *at[3];
} HoleWords;

static HoleWords hole_words(Arena *arena, const PlacedHole *hole) {
    return (HoleWords){{PHRASE(arena, "⌀%s mm", number_words(arena, 1000 * hole->diameter, HOLE_DIGITS)),
                        PHRASE(arena, "%s mm deep", number_words(arena, 1000 * hole->depth, HOLE_DIGITS)),
                        hole->is_through ? "through" : "blind"}};
}

/* "(⌀3.4 mm, 2 mm deep, through) moved 5 mm and changed to ⌀4 mm" */
static const char *fate_words(Arena *arena, const HoleFate *fate) {
    const ClassedHole *old = fate->holes[OLD], *new = fate->holes[NEW];
    const HoleWords before = hole_words(arena, (old ? old : new)->hole);
    const char *words = PHRASE(arena, "(%s, %s, %s)", before.at[0], before.at[1], before.at[2]);
    if (!old || !new)
        return PHRASE(arena, "%s %s", old ? "removed" : "added", words);
    if (fate->distance > 0)
        words = PHRASE(arena, "%s moved %s mm%s", words, millimetre_words(arena, fate->distance),
                       old->size == new->size ? "" : " and");
    const HoleWords after = hole_words(arena, new->hole);
    const char *link = " changed to";
    for (size_t i = 0; i < COUNT(after.at) && old->size != new->size; i++) {
        if (strcmp(before.at[i], after.at[i]) == 0)
            continue;
        words = PHRASE(arena, "%s%s %s", words, link, after.at[i]);
        link = ",";
    }
    return words;
}

static void tell_of_fate(const Comparison *self, const HoleFate *fate, Change change, const char *subject) {
    Trait values[2];
    EACH_SIDE (side) {
        if (!fate->holes[side])
            continue;
        const PlacedHole *hole = fate->holes[side]->hole;
        const double numbers[HOLE_NUMBERS] = {[HOLE_DIAMETER] = hole->diameter,
                                              [HOLE_DEPTH] = hole->depth,
                                              [HOLE_IS_THROUGH] = hole->is_through,
                                              [HOLE_COUNT] = (double)fate->count};
        values[side] = numbers_trait(self->arena, SHOWN_HOLES, (Numbers){numbers, HOLE_NUMBERS}, 0);
        change.values[side] = &values[side];
    }
    change.field[1] = text_of("holes");
    change.text = PHRASE(self->arena, "%s: %zu hole%s %s", subject, fate->count, plural_s(fate->count),
                         fate_words(self->arena, fate));
    tell(self, change);
}

void compare_holes(const Comparison *self, const ShapePair *shapes, const Change *about,
                   const char *subject) {
    if (isnan(shapes->shapes[OLD]->measures.volume + shapes->shapes[NEW]->measures.volume))
        return; /* the holes of one of them are not known */
    const HoleRound round = classify(shapes, self->arena);
    const Pairing pairing = pair_holes(round, shapes, self->arena);
    const HoleFates fates = list_fates(&round, &pairing, self->arena);
    EACH (fate, fates)
        tell_of_fate(self, fate, *about, subject);
}
