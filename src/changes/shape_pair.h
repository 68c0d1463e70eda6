/* How the shape of an old body differs from that of its partner. */
#pragma once

#include "changes/change.h"
#include "changes/imprint_match.h"
#include "changes/words.h"

typedef enum {
    SHAPE_IS_SAME, /* though it may have moved */
    SHAPE_DIFFERS,
    SHAPE_IS_UNKNOWN, /* one of them could not be read, or only one is measured */
} ShapeVerdict;

/* A part may have thousands of bodies of one shape, so the last result is kept for the next pair. Zeroed, it
 * has no result. */
typedef struct {
    Arena arena;
    const BodyShape *shapes[2];
    Pose relative;       /* the old body's pose in the frame of the new body */
    bool holds_anywhere; /* the result does not depend on where the two bodies are */

    ShapeVerdict verdict;
    Pose motion;         /* from the old shape's frame to the new shape's, so that they lie on each other */
    Imprint imprints[2]; /* both in the new shape's frame */
    Vector centre;       /* of the new faces */
    ImprintMatch match;
    bool is_traceable; /* it can be told what has become of each face and hole */
    size_t changed[2]; /* how many pieces have none that agrees with them */
    Box region; /* round the centres of the small ones among those; empty if most of the body has changed */
    size_t recoloured; /* how many pieces have another colour than their partners */
} ShapePair;

void shape_pair_compare(ShapePair *pair, const Comparison *comparison, const Body *const bodies[2]);
/* Whether the body is known to have moved within its definition. If so, `motion` is set to that of the centre
 * of its faces. */
bool shape_pair_has_moved(const ShapePair *pair, const Body *const bodies[2], Motion *motion);
/* A copy of the shape's imprint, which is empty if the shape has none. */
Imprint imprint_on(const Comparison *comparison, Side side, const BodyShape *shape, Arena *arena);
