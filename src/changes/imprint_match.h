/* Whether two imprints show the same shape, and which face of the one is which face of the other. */
#pragma once

#include "changes/pairing.h"
#include "geometry/imprint.h"

/* Both imprints are in one frame. Its `pieces` are faces if all of those pair up. Otherwise they are walls,
 * so that it does not matter into how many faces an exporter cuts a bore. */
typedef struct {
    bool is_same;
    bool is_by_walls;
    FacePrints pieces[2];
    Pairing pairing; /* of the pieces that agree */
    double noise;    /* how far the two may be apart all the same, in metres */
} ImprintMatch;

typedef struct {
    double size;   /* of the body */
    double leeway; /* how far apart two pieces may be, beside their noise */
    bool ignores_points;
} MatchRule;

/* The result is in `arena`. */
ImprintMatch match_imprints(const Imprint *old, const Imprint *new, MatchRule rule, Arena *arena);
/* The index of the piece that a face belongs to. */
static inline size_t piece_of(const ImprintMatch *match, const Imprint *imprint, size_t face) {
    return match->is_by_walls ? imprint->faces.at[face].wall : face;
}
/* Pairs the pieces that have changed, by the way they face and where they are in the body. */
void pair_changed_pieces(ImprintMatch *match);

/* The sum of the faces. */
Distribution imprint_area(const Imprint *imprint);
/* Sets `motion` to what lays `old` on `new`, to within about a thousandth of `size`. False if nothing does.
 */
bool find_motion(const Imprint *old, const Imprint *new, double size, Pose *motion, Arena *arena);
