/* A piece is summed up in ten lengths: its centre, its width, and six for how it is spread. If its border
 * moves a little, none of them changes by much more than that. So two pieces agree if those ten are near. */
#include "changes/imprint_match.h"

#include "geometry/congruence.h"

/* Exporters round coordinates. This is how far two pieces may be apart for that: in metres, and beside that
 * as a share of the body's size. */
static const double ROUNDING = 1e-7, ROUNDING_SHARE = 1e-6;
/* Exporters fit splines to within about this share of the body's size, but to no more than this many metres.
 */
static const double ROUGH_SHARE = 1e-4, MAX_ROUGH_NOISE = 2e-5;
/* The centre of a narrow piece is that much more sensitive to its border, up to this factor. */
static const double MAX_NARROWNESS = 10;

typedef struct {
    ImprintMatch *match;
    const Imprint *imprints[2];
    double exact_noise, rough_noise;
    Box boxes[2];
} ImprintMatcher;

static Spot spot_of(const Distribution *area) {
    const double radius = spread_radius(area), factor = radius > 0 ? 1 / (area->amount * radius) : 0;
    const Tensor a = tensor_times(area->squares, factor);
    Spot spot = {.at = {area->centre.x, area->centre.y, area->centre.z,
                        radius > 0 ? area->amount / radius / 4 : 0, a.xx, a.yy, a.zz, a.xy, a.xz, a.yz}};
    for (int i = 0; i < SPOT_DIMENSIONS; i++)
        spot.at[i] = isfinite(spot.at[i]) ? spot.at[i] : 0;
    return spot;
}

static double noise_of(const ImprintMatcher *self, const FacePrint *old, const FacePrint *new) {
    const double radius = spread_radius(&new->area),
                 narrowness = fmin(fmax(radius * radius / new->area.amount, 1), MAX_NARROWNESS);
    return narrowness * (old->is_rough || new->is_rough ? self->rough_noise : self->exact_noise);
}

static bool pieces_agree(const ImprintMatcher *self, const FacePrint *old, const FacePrint *new) {
    const Spot before = spot_of(&old->area), after = spot_of(&new->area);
    return !(spot_distance(&before, &after) > noise_of(self, old, new));
}

static bool by_spot(const void *context, Side side, size_t index, Clue *clue) {
    const ImprintMatch *match = context;
    memcpy(clue->spot.at, spot_of(&match->pieces[side].at[index].area).at, sizeof clue->spot.at);
    return true;
}

static void pair_agreeing(ImprintMatcher *self, Arena *arena) {
    ImprintMatch *match = self->match;
    Pairing *pairing = &match->pairing;
    *pairing = pairing_new(arena, match->pieces[OLD].count, match->pieces[NEW].count);
    pairing_round(pairing, by_spot, match, (PairingRule){.reach = MAX_NARROWNESS * self->rough_noise});
    for (size_t i = 0; i < pairing->counts[OLD]; i++) {
        const uint32_t partner = pairing->partners[OLD][i];
        if (partner && !pieces_agree(self, &match->pieces[OLD].at[i], &match->pieces[NEW].at[partner - 1]))
            pairing_undo(pairing, i);
    }
}

static void add_to_piece(FacePrint *piece, const FacePrint *more) {
    piece->area.centre = piece->area.amount == 0 ? more->area.centre : piece->area.centre; /* for a point */
    distribution_add(&piece->area, &more->area, &IDENTITY_POSE, 1);
    piece->normal = plus(piece->normal, more->normal);
    piece->is_rough |= more->is_rough;
    piece->color = MAX(piece->color, more->color); /* any choice will do that the order has no part in */
}

static FacePrints walls_of(const Imprint *imprint, Arena *arena) {
    FacePrints walls = {0};
    EACH (face, imprint->faces) {
        while (walls.count <= face->wall)
            PUSH_IN(arena, walls, (FacePrint){0});
        add_to_piece(&walls.at[face->wall], face);
    }
    return walls;
}

/* Splines and polygons are not joined into walls, so an exporter that cuts them differently leaves pieces
 * over. Their number then differs, but together they cover the same area. */
static bool rest_is_only_recut(const ImprintMatcher *self) {
    const ImprintMatch *match = self->match;
    FacePrint sums[2] = {0};
    EACH_SIDE (side) {
        for (size_t i = 0; i < match->pieces[side].count; i++) {
            const FacePrint *piece = &match->pieces[side].at[i];
            if (match->pairing.partners[side][i])
                continue;
            if (!(piece->area.amount > 0))
                return false;
            add_to_piece(&sums[side], piece);
        }
    }
    return match->pieces[OLD].count != match->pieces[NEW].count && pieces_agree(self, &sums[OLD], &sums[NEW]);
}

static bool by_point(const void *context, Side side, size_t index, Clue *clue) {
    clue_set(clue, 0, ((const ImprintMatcher *)context)->imprints[side]->points.at[index]);
    return true;
}

/* A bump can move on a large spline and leave its ten lengths nearly as they were. The control points show
 * that. But they can be compared only if both files lay the splines out alike, and so have equally many. */
static bool points_agree(const ImprintMatcher *self, Arena *arena) {
    const size_t count = self->imprints[OLD]->points.count;
    if (count != self->imprints[NEW]->points.count)
        return true;
    Pairing pairing = pairing_new(arena, count, count);
    pairing_round(&pairing, by_point, self, (PairingRule){.reach = MAX_NARROWNESS * self->rough_noise});
    return pairing_is_whole(&pairing);
}

static bool has_rough_face(const Imprint *imprint) {
    EACH (face, imprint->faces)
        if (face->is_rough)
            return true;
    return false;
}

ImprintMatch match_imprints(const Imprint *old, const Imprint *new, MatchRule rule, Arena *arena) {
    ImprintMatch match = {.pieces = {old->faces, new->faces}};
    ImprintMatcher self = {.match = &match,
                           .imprints = {old, new},
                           .exact_noise = ROUNDING + ROUNDING_SHARE * rule.size + rule.leeway};
    self.rough_noise = self.exact_noise + fmin(ROUGH_SHARE * rule.size, MAX_ROUGH_NOISE);
    match.noise = has_rough_face(old) || has_rough_face(new) ? self.rough_noise : ROUNDING;
    if (old->faces.count == new->faces.count)
        pair_agreeing(&self, arena);
    if (old->faces.count != new->faces.count || !pairing_is_whole(&match.pairing)) {
        match.is_by_walls = true;
        EACH_SIDE (side)
            match.pieces[side] = walls_of(self.imprints[side], arena);
        pair_agreeing(&self, arena);
    }
    match.is_same = (pairing_is_whole(&match.pairing) || rest_is_only_recut(&self)) &&
                    (rule.ignores_points || points_agree(&self, arena));
    return match;
}

/* Each coordinate is a share of the box of all the centres, so that it stays when the body is stretched. */
static bool by_role(const void *context, Side side, size_t index, Clue *clue) {
    const ImprintMatcher *self = context;
    const FacePrint *piece = &self->match->pieces[side].at[index];
    const Box *box = &self->boxes[side];
    for (int i = 0; i < 3; i++)
        clue->spot.at[i] = (coordinate(piece->area.centre, i) - box->low[i]) /
                           (box->high[i] - box->low[i] + ACCURACY * box_diagonal(box));
    clue_set(clue, 3, times(piece->normal, 2 / piece->area.amount));
    clue->spot.at[6] = spread_radius(&piece->area) / box_diagonal(box);
    return true;
}

void pair_changed_pieces(ImprintMatch *match) {
    /* A flat face is 2.8 from a face at right angles to it, and 2 from a bore. */
    const double reach = 1.5;
    ImprintMatcher self = {.match = match, .boxes = {EMPTY_BOX, EMPTY_BOX}};
    EACH_SIDE (side)
        EACH (piece, match->pieces[side])
            box_add(&self.boxes[side], piece->area.centre);
    pairing_round(&match->pairing, by_role, &self, (PairingRule){.reach = reach});
}

Distribution imprint_area(const Imprint *imprint) {
    FacePrint sum = {0};
    EACH (face, imprint->faces)
        add_to_piece(&sum, face);
    return sum.area;
}

static Landmarks landmarks_of_walls(const Imprint *imprint, Vector centre, double size, Arena *arena) {
    const FacePrints walls = walls_of(imprint, arena);
    const double square = size * size;
    Landmarks landmarks = {0};
    EACH (wall, walls) {
        const Distribution *area = &wall->area;
        if (!(area->amount > 0))
            continue;
        PUSH_IN(arena, landmarks.marks, landmark_at(times(minus(area->centre, centre), 1 / size), 0));
        PUSH_IN(arena, landmarks.spreads,
                spread_of(area->amount / square, tensor_times(area->squares, 1 / area->amount / square)));
    }
    return landmarks;
}

bool find_motion(const Imprint *old, const Imprint *new, double size, Pose *motion, Arena *arena) {
    const Vector from = imprint_area(old).centre, to = imprint_area(new).centre;
    const Landmarks before = landmarks_of_walls(old, from, size, arena),
                    after = landmarks_of_walls(new, to, size, arena);
    Pose turn;
    if (!are_congruent(arena, &before, &after, 1, false, &turn) &&
        !are_congruent(arena, &before, &after, 1, true, &turn))
        return false;
    *motion =
        pose_of(minus(to, pose_turn(&turn, from)), vector_of(turn.x), vector_of(turn.y), vector_of(turn.z));
    return true;
}
