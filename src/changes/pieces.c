/* A piece is summed up in ten lengths: its centre, its width, and six for how it is spread. If its border
 * moves a little, none of them changes by much more than that. So two pieces agree if those ten are near. */
#include "changes/pieces.h"

/* Exporters round coordinates. This is how far two pieces may be apart for that: in metres, and beside that
 * as a share of the body's size. */
static const double ROUNDING = 1e-7, ROUNDING_SHARE = 1e-6;
/* Exporters fit splines to within about this share of the body's size, but to no more than this many metres.
 */
static const double ROUGH_SHARE = 1e-4, MAX_ROUGH_NOISE = 2e-5;
/* The centre of a narrow piece is that much more sensitive to its border, up to this factor. */
static const double MAX_NARROWNESS = 10;

Noise noise_for(double size, double leeway) {
    const double exact = ROUNDING + ROUNDING_SHARE * size + leeway,
                 rough = exact + fmin(ROUGH_SHARE * size, MAX_ROUGH_NOISE);
    return (Noise){.size = size, .exact = exact, .rough = rough, .most = MAX_NARROWNESS * rough};
}

/* For a face about its width, and for an edge a part of its length. */
static double width_of(const FacePrint *piece) {
    return piece->spread.amount / (piece->kind == AREA_PRINT ? spread_radius(&piece->spread) : 1) / 4;
}

Spot spot_of(const FacePrint *piece) {
    const Distribution *spread = &piece->spread;
    const Tensor a = tensor_times(spread->squares, 1 / (spread->amount * spread_radius(spread)));
    Spot spot = {.at = {spread->centre.x, spread->centre.y, spread->centre.z, width_of(piece), a.xx, a.yy,
                        a.zz, a.xy, a.xz, a.yz}};
    for (int i = 0; i < SPOT_DIMENSIONS; i++)
        spot.at[i] = isfinite(spot.at[i]) ? spot.at[i] : 0;
    return spot;
}

bool pieces_agree(const Noise *noise, const FacePrint *old, const FacePrint *new) {
    const Spot before = spot_of(old), after = spot_of(new);
    const double narrowness = fmin(fmax(spread_radius(&new->spread) / width_of(new) / 4, 1), MAX_NARROWNESS);
    return !(spot_distance(&before, &after) >
             narrowness * (old->is_rough || new->is_rough ? noise->rough : noise->exact));
}

bool is_sliver(const Noise *noise, const FacePrint *piece) {
    const double least = piece->kind == AREA_PRINT ? FLOAT_NOISE * noise->size * noise->size : noise->exact;
    return piece->kind != POINT_PRINT && !(piece->spread.amount > least);
}

void add_to_piece(FacePrint *sum, const FacePrint *more) {
    sum->spread.centre = sum->spread.amount == 0 ? more->spread.centre : sum->spread.centre; /* for a point */
    distribution_add(&sum->spread, &more->spread, &IDENTITY_POSE, 1);
    sum->kind = more->kind;
    sum->face = more->face;
    sum->normal = plus(sum->normal, more->normal);
    sum->is_rough |= more->is_rough;
}

FacePrints walls_of(const Imprint *imprint, Arena *arena) {
    FacePrints walls = {0};
    EACH (face, imprint->faces) {
        while (walls.count <= face->wall)
            PUSH_IN(arena, walls, (FacePrint){0});
        add_to_piece(&walls.at[face->wall], face);
    }
    return walls;
}

FacePrint whole_of(const Imprint *imprint) {
    FacePrint sums[PRINT_KINDS] = {0};
    EACH (face, imprint->faces)
        add_to_piece(&sums[face->kind], face);
    return sums[AREA_PRINT].spread.amount > 0   ? sums[AREA_PRINT]
           : sums[LINE_PRINT].spread.amount > 0 ? sums[LINE_PRINT]
                                                : (FacePrint){.kind = POINT_PRINT};
}
