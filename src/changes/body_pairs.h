/* Which body of an old definition is which body of the new. */
#pragma once

#include "changes/change.h"

typedef struct {
    const Body *body;
    const BodyShape *shape;
    const Usage *via; /* that leads to the nameless component that has the body; null for an own body */
    Text name;        /* missing if the exporter has made it up */
    Vector middle;    /* in the definition's frame */
    double size;
    uint64_t looks; /* a digest of its material, its colours and the like */
    uint32_t kind;  /* the same number for bodies of about one volume and area, in both revisions */
} ListedBody;

typedef struct {
    ListedBody *lists[2];
    Pairing pairing;
    bool is_regrouped; /* some body has gone into a nameless component, or come out of one */
} BodyPairs;

/* For the pair of definitions under way. A body that only repeats others, as a mesh may, is left out. Sets
 * the bits of `regrouped` for the components of the pair. */
BodyPairs pair_bodies(const Comparison *self);
