/* Tries to lay the old shape on the new: as the two files have them, then shifted, and then turned. If
 * nothing fits, the shapes differ, and are compared where they lie in their definition. */
#include "changes/shape_pair.h"

#include "assembly/lookup.h"
#include "bodies/hulls.h"
#include "bodies/imprints.h"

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

static Box box_of_shape(const BodyShape *shape) {
    return box_is_empty(&shape->measures.box) ? shape->rough : shape->measures.box;
}

/* Unlike the diagonal of a box, this does not depend on how the body is turned. It is about as long. */
static double size_of(const Distribution *area) {
    return 3 * spread_radius(area);
}

static bool fits(ShapePair *pair, const Comparison *comparison, const Pose *motion, MatchRule rule) {
    pair->motion = *motion;
    pair->imprints[OLD] = imprint_on(comparison, OLD, pair->shapes[OLD], &pair->arena);
    imprint_move(&pair->imprints[OLD], 1, motion);
    pair->match = match_imprints(&pair->imprints[OLD], &pair->imprints[NEW], rule, &pair->arena);
    return pair->match.is_same;
}

/* The old imprint must be where its own file has it. */
static bool fits_elsewhere(ShapePair *pair, const Comparison *comparison, Imprint old, double size) {
    const Distribution before = imprint_area(&old), after = imprint_area(&pair->imprints[NEW]);
    const Vector shift = minus(after.centre, before.centre);
    Pose motion = pose_of(shift, STANDARD_AXES.x, STANDARD_AXES.y, STANDARD_AXES.z);
    if (!(fabs(after.amount - before.amount) <= ACCURACY * after.amount))
        return false;
    if (fits(pair, comparison, &motion,
             (MatchRule){.size = size, .leeway = fmin(MOTION_LEEWAY * length(shift), COINCIDENT * size)}))
        return true;
    if (!(size > 0 && find_motion(&old, &pair->imprints[NEW], size, &motion, &pair->arena)))
        return false;
    const double swing = fmin(motion_between(&IDENTITY_POSE, &motion).angle, 1) * size;
    /* The faces of a round part fit at any angle about its axis, but its control points only at one. */
    return fits(
        pair, comparison, &motion,
        (MatchRule){.size = size,
                    .leeway = fmin(MOTION_LEEWAY * swing, ON_THE_FACE * size),
                    .ignores_points = swing > ACCURACY * size && pair->shapes[NEW]->kind != BODY_MESH});
}

static bool box_has_stayed(const ShapePair *pair, double size) {
    const Box own = box_of_shape(pair->shapes[OLD]), old = box_placed(&own, &pair->motion),
              new = box_of_shape(pair->shapes[NEW]);
    bool has_stayed = true;
    for (int i = 0; i < 3; i++) {
        const double low = new.low[i] - old.low[i], high = new.high[i] - old.high[i];
        has_stayed &= fmin(fmin(fabs(low), fabs(high)), fabs(low + high)) <= KEPT_SIDE * size;
    }
    return has_stayed;
}

static void survey_changes(ShapePair *pair, double size) {
    const ImprintMatch *match = &pair->match;
    Box local = EMPTY_BOX;
    EACH_SIDE (side) {
        pair->changed[side] = match->pieces[side].count - match->pairing.pair_count;
        for (size_t i = 0; i < match->pieces[side].count; i++) {
            const Distribution *area = &match->pieces[side].at[i].area;
            if (!match->pairing.partners[side][i] && spread_radius(area) < LOCAL_SHARE * size)
                box_add(&local, area->centre);
        }
    }
    const bool keeps_pieces =
        (double)match->pairing.pair_count >=
        MIN_KEPT_SHARE * (double)MIN(match->pieces[OLD].count, match->pieces[NEW].count);
    pair->is_traceable = keeps_pieces || box_has_stayed(pair, size);
    pair->region = keeps_pieces ? local : EMPTY_BOX;
}

static void count_recoloured(ShapePair *pair) {
    const ImprintMatch *match = &pair->match;
    for (size_t i = 0; i < match->pieces[OLD].count; i++) {
        const uint32_t partner = match->pairing.partners[OLD][i];
        pair->recoloured +=
            partner && match->pieces[OLD].at[i].color != match->pieces[NEW].at[partner - 1].color;
    }
}

/* `relative` lays the old shape's frame into the new shape's, as the two bodies are placed. */
static void compare_afresh(ShapePair *pair, const Comparison *comparison, const Pose *relative) {
    pair->imprints[NEW] = imprint_on(comparison, NEW, pair->shapes[NEW], &pair->arena);
    const Distribution area = imprint_area(&pair->imprints[NEW]);
    const double size = isfinite(size_of(&area)) ? size_of(&area) : 0;
    const MatchRule exact = {.size = size};
    const bool is_placed_alike = poses_agree(relative, &IDENTITY_POSE);
    pair->holds_anywhere = fits(pair, comparison, &IDENTITY_POSE, exact);
    const Imprint old = pair->imprints[OLD];
    if (!pair->holds_anywhere && (is_placed_alike || !fits(pair, comparison, relative, exact)) &&
        !fits_elsewhere(pair, comparison, old, size))
        fits(pair, comparison, relative, exact);
    pair->verdict = pair->match.is_same ? SHAPE_IS_SAME : SHAPE_DIFFERS;
    survey_changes(pair, size);
    count_recoloured(pair);
    pair->is_traceable |= pair->match.is_same;
    if (pair->is_traceable)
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
        compare_afresh(pair, comparison, &relative);
    pair->centre = imprint_area(&pair->imprints[NEW]).centre;
}

bool shape_pair_has_moved(const ShapePair *pair, const Body *const bodies[2], Motion *motion) {
    const Pose relative = relative_pose(bodies);
    if (pair->verdict == SHAPE_DIFFERS || poses_agree(&relative, &pair->motion))
        return false;
    const Pose centre = pose_of(pair->centre, STANDARD_AXES.x, STANDARD_AXES.y, STANDARD_AXES.z),
               back = pose_inverse(&pair->motion), in_old_shape = pose_compose(&back, &centre),
               before = pose_compose(&bodies[OLD]->pose, &in_old_shape),
               after = pose_compose(&bodies[NEW]->pose, &centre);
    *motion = motion_between(&before, &after);
    return true;
}
