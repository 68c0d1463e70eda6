/* A turn is found as for like shapes, with the walls as landmarks. A shift is found by a vote: each wall that
 * has one look-alike on the other side votes for the step between them. */
#include "changes/alignment.h"

#include "changes/pairing.h"
#include "geometry/congruence.h"

/* A shift needs the votes of this many walls, and of this share of them. */
enum { MIN_SHIFT_VOTES = 3 };
static const double MIN_SHIFT_SHARE = 0.25;

static Landmarks landmarks_of_walls(const Imprint *imprint, Vector centre, const Noise *noise, Arena *arena) {
    const FacePrints walls = walls_of(imprint, arena);
    const double size = noise->size, square = size * size;
    Landmarks landmarks = {0};
    EACH (wall, walls) {
        const Distribution *spread = &wall->spread;
        if (wall->kind == POINT_PRINT || is_sliver(noise, wall))
            continue;
        PUSH_IN(arena, landmarks.marks,
                landmark_at(times(minus(spread->centre, centre), 1 / size), wall->kind));
        PUSH_IN(arena, landmarks.spreads,
                spread_of(wall->kind == AREA_PRINT ? spread->amount / square : 0,
                          tensor_times(spread->squares, 1 / spread->amount / square)));
    }
    return landmarks;
}

int find_motion(const Imprint *old, const Imprint *new, const Noise *noise, Pose *motion, Arena *arena) {
    const Vector from = whole_of(old).spread.centre, to = whole_of(new).spread.centre;
    const Landmarks before = landmarks_of_walls(old, from, noise, arena),
                    after = landmarks_of_walls(new, to, noise, arena);
    Turns turns = find_turns(arena, &before, &after, false);
    if (!turns.count)
        turns = find_turns(arena, &before, &after, true);
    const Pose *turn = &turns.least;
    *motion =
        pose_of(minus(to, pose_turn(turn, from)), vector_of(turn->x), vector_of(turn->y), vector_of(turn->z));
    return turns.count;
}

/* The way that a wall faces takes the place of its centre. */
static bool by_look(const void *context, Side side, size_t index, Clue *clue) {
    const FacePrint *wall = &((const FacePrints *)context)[side].at[index];
    memcpy(clue->spot.at, spot_of(wall).at, sizeof clue->spot.at);
    clue_set(clue, 0, times(wall->normal, spread_radius(&wall->spread) / wall->spread.amount));
    clue->key = wall->kind;
    return wall->spread.amount > 0;
}

bool find_shift(const Imprint *old, const Imprint *new, const Noise *noise, Vector *shift, Arena *arena) {
    const FacePrints walls[] = {walls_of(old, arena), walls_of(new, arena)};
    Pairing pairing = pairing_new(arena, walls[OLD].count, walls[NEW].count);
    pairing_round(&pairing, by_look, walls, (PairingRule){.reach = noise->exact});
    Points steps = {0};
    for (size_t i = 0; i < walls[OLD].count; i++)
        if (pairing.partners[OLD][i])
            PUSH_IN(arena, steps,
                    minus(walls[NEW].at[pairing.partners[OLD][i] - 1].spread.centre,
                          walls[OLD].at[i].spread.centre));
    uint32_t *classes = arena_allocate_zeroed(arena, steps.count, sizeof *classes);
    double *values = arena_allocate(arena, steps.count * sizeof *values);
    for (int axis = 0; axis < 3; axis++) {
        for (size_t i = 0; i < steps.count; i++)
            values[i] = coordinate(steps.at[i], axis);
        split_classes(arena, classes, values, steps.count, noise->exact);
    }
    size_t *votes = arena_allocate_zeroed(arena, steps.count, sizeof *votes), most = 0;
    for (size_t i = 0; i < steps.count; i++) {
        *shift = ++votes[classes[i]] > most ? steps.at[i] : *shift;
        most = MAX(most, votes[classes[i]]);
    }
    return most >= MIN_SHIFT_VOTES &&
           (double)most >= MIN_SHIFT_SHARE * (double)MIN(walls[OLD].count, walls[NEW].count);
}
