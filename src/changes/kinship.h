/* What tells which definition is which where names do not: its shape, the assembly that holds it, and its
 * components. */
#pragma once

#include "changes/pairing.h"
#include "changes/revision.h"

/* What is known of a definition that has no partner yet. Each number is 0 if it is not known, and is
 * otherwise the same for definitions that may be partners. */
typedef struct {
    uint32_t shape;     /* for its own bodies, wherever they are and however they are turned */
    uint32_t holder;    /* for a paired assembly that uses it, or for being used by none */
    uint32_t likeliest; /* for the old assembly with which it has most components in common */
    Vector centre;      /* of its own bodies */
} Kin;

typedef struct {
    const Revision *sides[2];
    const Pairing *pairing; /* of the nodes */
    Kin *of[2];
} Kinship;

/* It lives in the pairing's arena. */
Kinship kinship_new(const Revision *old, const Revision *new, const Pairing *pairing);
/* Each of these sets one of the numbers, from the pairing as it stands. */
void kinship_find_shapes(Kinship *kinship);
void kinship_find_holders(Kinship *kinship);
void kinship_find_likeliest(Kinship *kinship);
