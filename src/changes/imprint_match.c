/* Pairs the faces, or else the walls, that agree. If all do, the control points or corners are paired too,
 * since a bump can move on a large spline and leave the spline's ten lengths nearly as they were. */
#include "changes/imprint_match.h"

#include "base/digest.h"

static bool by_spot(const void *context, Side side, size_t index, Clue *clue) {
    const FacePrint *piece = &((const FacePrints *)context)[side].at[index];
    clue->key = digest_number(piece->kind, piece->face > 0);
    memcpy(clue->spot.at, spot_of(piece).at, sizeof clue->spot.at);
    return true;
}

static void pair_agreeing(ImprintMatch *match, Arena *arena) {
    const FacePrints *pieces = match->pieces;
    Pairing *pairing = &match->pairing;
    *pairing = pairing_new(arena, pieces[OLD].count, pieces[NEW].count);
    pairing_round(pairing, by_spot, pieces, (PairingRule){.reach = match->noise.most});
    for (size_t i = 0; i < pairing->counts[OLD]; i++) {
        const uint32_t partner = pairing->partners[OLD][i];
        if (partner && !pieces_agree(&match->noise, &pieces[OLD].at[i], &pieces[NEW].at[partner - 1]))
            pairing_undo(pairing, i);
    }
}

bool is_left_over(const ImprintMatch *match, Side side, size_t piece) {
    return !match->pairing.partners[side][piece] && !is_sliver(&match->noise, &match->pieces[side].at[piece]);
}

/* Splines and the faces of meshes are not joined into walls, so an exporter that cuts them differently leaves
 * pieces over. Their number then differs, but together they cover the same. Sets `is_coarse` if there are
 * any. */
static bool rest_is_only_recut(ImprintMatch *match, PrintKind kind) {
    FacePrint sums[2] = {0};
    size_t counts[2] = {0};
    EACH_SIDE (side) {
        for (size_t i = 0; i < match->pieces[side].count; i++) {
            if (match->pieces[side].at[i].kind != kind || !is_left_over(match, side, i))
                continue;
            add_to_piece(&sums[side], &match->pieces[side].at[i]);
            counts[side]++;
        }
    }
    if (!counts[OLD] && !counts[NEW])
        return true;
    match->is_coarse = true;
    return kind != POINT_PRINT && counts[OLD] && counts[NEW] && counts[OLD] != counts[NEW] &&
           pieces_agree(&match->noise, &sums[OLD], &sums[NEW]);
}

static bool by_point(const void *context, Side side, size_t index, Clue *clue) {
    clue_set(clue, 0, ((const Imprint *const *)context)[side]->points.at[index]);
    return true;
}

/* Points can be compared only if both files lay their splines out alike, and so have equally many. Otherwise
 * this sets `is_coarse`. */
static bool points_agree(ImprintMatch *match, const Imprint *const imprints[2], Arena *arena) {
    const size_t count = imprints[OLD]->points.count;
    match->is_coarse |= count != imprints[NEW]->points.count;
    if (count != imprints[NEW]->points.count)
        return true;
    Pairing pairing = pairing_new(arena, count, count);
    pairing_round(&pairing, by_point, imprints, (PairingRule){.reach = match->noise.rough});
    return pairing_is_whole(&pairing);
}

static bool has_rough_face(const Imprint *imprint) {
    EACH (face, imprint->faces)
        if (face->is_rough)
            return true;
    return false;
}

ImprintMatch match_imprints(const Imprint *old, const Imprint *new, Noise noise, bool with_points,
                            Arena *arena) {
    const Imprint *const imprints[] = {old, new};
    ImprintMatch match = {.is_same = true, .pieces = {old->faces, new->faces}, .noise = noise};
    if (old->faces.count == new->faces.count)
        pair_agreeing(&match, arena);
    if (old->faces.count != new->faces.count || !pairing_is_whole(&match.pairing)) {
        match.is_by_walls = true;
        EACH_SIDE (side)
            match.pieces[side] = walls_of(imprints[side], arena);
        pair_agreeing(&match, arena);
    }
    for (PrintKind kind = 0; kind < PRINT_KINDS; kind++)
        match.is_same &= rest_is_only_recut(&match, kind);
    match.is_same = match.is_same && (!with_points || points_agree(&match, imprints, arena));
    match.is_coarse |= !with_points && new->points.count;
    match.gap = has_rough_face(old) || has_rough_face(new) ? noise.rough : noise_for(0, 0).exact;
    return match;
}

typedef struct {
    const ImprintMatch *match;
    Box boxes[2]; /* round the centres of all the pieces */
} RoleRound;

/* Each coordinate is a share of the box, so that it stays when the body is stretched. */
static bool by_role(const void *context, Side side, size_t index, Clue *clue) {
    const RoleRound *round = context;
    const FacePrint *piece = &round->match->pieces[side].at[index];
    const Box *box = &round->boxes[side];
    for (int i = 0; i < 3; i++)
        clue->spot.at[i] = (coordinate(piece->spread.centre, i) - box->low[i]) /
                           (box->high[i] - box->low[i] + ACCURACY * box_diagonal(box));
    clue_set(clue, 3, times(piece->normal, 2 / piece->spread.amount));
    clue->spot.at[6] = spread_radius(&piece->spread) / box_diagonal(box);
    return piece->face;
}

void pair_changed_pieces(ImprintMatch *match) {
    /* A flat face is 2.8 from a face at right angles to it, and 2 from a bore. */
    const double reach = 1.5;
    RoleRound round = {.match = match, .boxes = {EMPTY_BOX, EMPTY_BOX}};
    EACH_SIDE (side)
        EACH (piece, match->pieces[side])
            if (!is_sliver(&match->noise, piece))
                box_add(&round.boxes[side], piece->spread.centre);
    pairing_round(&match->pairing, by_role, &round, (PairingRule){.reach = reach});
}
