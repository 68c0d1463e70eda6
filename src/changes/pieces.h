/* The pieces that two imprints are compared by: faces, edges and points, singly or joined into walls. */
#pragma once

#include "changes/nearest.h"
#include "geometry/imprint.h"

/* How far apart two pieces may be and still agree, in metres. */
typedef struct {
    double size;  /* of the body */
    double exact; /* for planes, cylinders and the like */
    double rough; /* for splines */
    double most;  /* for any piece, however narrow */
} Noise;

/* `leeway` is allowed on top of what exporters cause. */
Noise noise_for(double size, double leeway);
/* Ten lengths that sum up the piece. The first three are its centre. */
Spot spot_of(const FacePrint *piece);
bool pieces_agree(const Noise *noise, const FacePrint *old, const FacePrint *new);
/* A face or an edge of next to no size, whose centre is mere noise. */
bool is_sliver(const Noise *noise, const FacePrint *piece);

/* Adds to a sum that starts zeroed. */
void add_to_piece(FacePrint *sum, const FacePrint *more);
FacePrints walls_of(const Imprint *imprint, Arena *arena);
/* The sum of the faces or, if there are none, of the edges. */
FacePrint whole_of(const Imprint *imprint);
