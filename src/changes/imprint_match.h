/* Whether two imprints show the same shape, and which face of the one is which face of the other. */
#pragma once

#include "changes/pairing.h"
#include "changes/pieces.h"

/* Both imprints are in one frame. The `pieces` are their faces if all of those pair up. Otherwise they are
 * walls, so that it does not matter into how many faces an exporter cuts a bore. */
typedef struct {
    bool is_same;
    /* The files lay out some splines or triangles differently, so a small change in those would not show. */
    bool is_coarse;
    bool is_by_walls;
    FacePrints pieces[2];
    Pairing pairing; /* of the pieces that agree */
    Noise noise;
    double gap; /* how far apart the two may be all the same, in metres */
} ImprintMatch;

/* The result is in `arena`. */
ImprintMatch match_imprints(const Imprint *old, const Imprint *new, Noise noise, bool with_points,
                            Arena *arena);

/* The index of the piece that a face belongs to. */
static inline size_t piece_of(const ImprintMatch *match, const Imprint *imprint, size_t face) {
    return match->is_by_walls ? imprint->faces.at[face].wall : face;
}

/* Whether the piece has no partner, and is more than a sliver. */
bool is_left_over(const ImprintMatch *match, Side side, size_t piece);
/* Pairs the pieces that have changed, by the way they face and where they are in the body. */
void pair_changed_pieces(ImprintMatch *match);
