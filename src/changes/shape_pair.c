/* Tries to lay the old shape on the new: as the two files have them, then shifted, and then turned. If
 * nothing fits, the shapes differ, and are compared where they lie or, if many walls agree after a shift,
 * there. */
#include "changes/shape_pair.h"

#include "assembly/lookup.h"
#include "bodies/hulls.h"
#include "bodies/imprints.h"
#include "changes/alignment.h"
#include "changes/patches.h"

/* A motion that is found from the faces is only as precise as they are. So the faces may then miss each other
 * by this share of the motion, up to COINCIDENT. */
static const double MOTION_LEEWAY = 0.01;
/* A body has stayed in place if this share of its pieces has, or if its box has moved by less than this share
 * of its size on one side of each axis. */
static const double MIN_KEPT_SHARE = 0.25, KEPT_SIDE = 1e-3;
/* A piece shows where a change is if its radius is under this share of the body's size. */
static const double LOCAL_SHARE = 0.15;

Imprint imprint_on(const Comparison *comparison, Side side, const BodyShape *shape, Arena *arena) {
    Spill spill = assembly_on(comparison, side)->bodies.points;
    spill.report = comparison->report; /* that of the old revision is closed */
    return shape->imprint ? imprint_load(&spill, shape->imprint, arena) : (Imprint){0};
}

static bool poses_agree(const Pose *a, const Pose *b) {
    const Trait first = pose_trait(true, a), second = pose_trait(true, b);
    return traits_agree(&first, &second);
}

/* Unlike the diagonal of a box, this does not depend on how the body is turned. It is about as long. */
static double size_of(const Distribution *spread) {
    const double size = 3 * spread_radius(spread);
    return isfinite(size) ? size : 0;
}

static Pose shift_by(Vector shift) {
    return pose_of(shift, STANDARD_AXES.x, STANDARD_AXES.y, STANDARD_AXES.z);
}

static bool fits(ShapePair *pair, const Comparison *comparison, Pose motion, Noise noise, bool with_points) {
    pair->motion = motion;
    pair->imprints[OLD] = imprint_on(comparison, OLD, pair->shapes[OLD], &pair->arena);
    imprint_move(&pair->imprints[OLD], 1, &motion);
    pair->match =
        match_imprints(&pair->imprints[OLD], &pair->imprints[NEW], noise, with_points, &pair->arena);
    return pair->match.is_same;
}

/* `old` is the imprint where its own file has it. */
static bool fits_elsewhere(ShapePair *pair, const Comparison *comparison, const Imprint *old, Noise noise) {
    const Distribution before = whole_of(old).spread, after = whole_of(&pair->imprints[NEW]).spread;
    const Vector shift = minus(after.centre, before.centre);
    const double size = noise.size;
    if (!(size > 0 && fabs(after.amount - before.amount) <= ACCURACY * after.amount))
        return false;
    if (fits(pair, comparison, shift_by(shift),
             noise_for(size, fmin(MOTION_LEEWAY * length(shift), COINCIDENT * size)), true))
        return true;
    Pose motion;
    const int ways = find_motion(old, &pair->imprints[NEW], &noise, &motion, &pair->arena);
    const double swing = ways ? fmin(motion_between(&IDENTITY_POSE, &motion).angle, 1) * size : 0;
    noise = noise_for(size, fmin(MOTION_LEEWAY * swing, ON_THE_FACE * size));
    /* The faces of a round part fit at any angle about its axis, but its control points only at one. */
    if (!ways || !(fits(pair, comparison, motion, noise, true) ||
                   (swing > ACCURACY * size && fits(pair, comparison, motion, noise, false))))
        return false;
    pair->is_traceable = ways == 1;
    return true;
}

static bool box_has_stayed(const ShapePair *pair, double size) {
    const Box old = box_placed(known_box(pair->shapes[OLD]), &pair->motion),
              new = *known_box(pair->shapes[NEW]);
    bool has_stayed = true;
    for (int i = 0; i < 3; i++) {
        const double low = new.low[i] - old.low[i], high = new.high[i] - old.high[i];
        has_stayed &= fmin(fmin(fabs(low), fabs(high)), fabs(low + high)) <= KEPT_SIDE * size;
    }
    return has_stayed;
}

static bool keeps_pieces(const ImprintMatch *match) {
    return (double)match->pairing.pair_count >=
           MIN_KEPT_SHARE * (double)MIN(match->pieces[OLD].count, match->pieces[NEW].count);
}

static void survey_changes(ShapePair *pair) {
    const ImprintMatch *match = &pair->match;
    pair->region = EMPTY_BOX;
    EACH_SIDE (side) {
        for (size_t i = 0; i < match->pieces[side].count; i++) {
            const Distribution *spread = &match->pieces[side].at[i].spread;
            if (!is_left_over(match, side, i))
                continue;
            pair->changed[side]++;
            if (keeps_pieces(match) && spread_radius(spread) < LOCAL_SHARE * match->noise.size)
                box_add(&pair->region, spread->centre);
        }
    }
}

/* Of two shapes that differ. */
static void lay_together(ShapePair *pair, const Comparison *comparison, const Imprint *old, Noise noise) {
    Vector shift = {0};
    fits(pair, comparison, pair->relative, noise, true);
    if (keeps_pieces(&pair->match) || box_has_stayed(pair, noise.size))
        return;
    pair->is_traceable = find_shift(old, &pair->imprints[NEW], &noise, &shift, &pair->arena);
    if (pair->is_traceable)
        fits(pair, comparison, shift_by(shift), noise, true);
}

static void compare_afresh(ShapePair *pair, const Comparison *comparison) {
    pair->imprints[NEW] = imprint_on(comparison, NEW, pair->shapes[NEW], &pair->arena);
    const Distribution whole = whole_of(&pair->imprints[NEW]).spread;
    const Noise noise = noise_for(size_of(&whole), 0);
    const bool is_placed_alike = poses_agree(&pair->relative, &IDENTITY_POSE);
    pair->centre = whole.centre;
    pair->is_traceable = true;
    pair->holds_anywhere = fits(pair, comparison, IDENTITY_POSE, noise, true);
    const Imprint old = pair->imprints[OLD];
    if (!pair->holds_anywhere && (is_placed_alike || !fits(pair, comparison, pair->relative, noise, true)) &&
        !fits_elsewhere(pair, comparison, &old, noise))
        lay_together(pair, comparison, &old, noise);
    pair->verdict = pair->match.is_same ? SHAPE_IS_SAME : SHAPE_DIFFERS;
    survey_changes(pair);
    if (!pair->is_traceable)
        return;
    pair->recoloured = count_recoloured(&pair->match, pair->imprints, &pair->arena);
    pair_changed_pieces(&pair->match);
}

static Pose relative_pose(const Body *const bodies[2]) {
    const Pose back = pose_inverse(&bodies[NEW]->pose);
    return pose_compose(&back, &bodies[OLD]->pose);
}

void shape_pair_compare(ShapePair *pair, const Comparison *comparison, const Body *const bodies[2]) {
    const BodyShape *old = shape_of_body(assembly_on(comparison, OLD), bodies[OLD]),
                    *new = shape_of_body(assembly_on(comparison, NEW), bodies[NEW]);
    const Pose relative = relative_pose(bodies);
    if (pair->shapes[OLD] == old && pair->shapes[NEW] == new &&
        (pair->holds_anywhere || poses_agree(&relative, &pair->relative)))
        return;
    arena_reset(&pair->arena);
    *pair = (ShapePair){.arena = pair->arena,
                        .shapes = {old, new},
                        .relative = relative,
                        .verdict = SHAPE_IS_UNKNOWN,
                        .motion = IDENTITY_POSE};
    if (old->imprint && new->imprint && old->imprint->has_only_edges == new->imprint->has_only_edges)
        compare_afresh(pair, comparison);
}

bool shape_pair_has_moved(const ShapePair *pair, const Body *const bodies[2], Motion *motion) {
    const Pose relative = relative_pose(bodies);
    if (poses_agree(&relative, &pair->motion))
        return false;
    const Pose centre = shift_by(pair->centre), back = pose_inverse(&pair->motion),
               in_old_shape = pose_compose(&back, &centre),
               before = pose_compose(&bodies[OLD]->pose, &in_old_shape),
               after = pose_compose(&bodies[NEW]->pose, &centre);
    *motion = motion_between(&before, &after);
    return true;
}
