/* Which definition of the old revision is which of the new. */
#pragma once

#include "changes/pairing.h"
#include "changes/revision.h"

typedef struct {
    Pairing pairing; /* of the nodes */
    /* For each node, a number that it shares with its partner. Many files define one screw anew for each
     * place where it is used. Nothing tells which of those has become which, so they all share a number too.
     */
    uint32_t *families[2];
} Counterparts;

/* The result lives in `arena`. */
Counterparts find_counterparts(const Revision *old, const Revision *new, Arena *arena);
