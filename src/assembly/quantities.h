/* How many of each part a root needs. A screw that is used 4 times in a wheel, which is used twice, has a
 * quantity of 8. This is worked out over the graph, so its cost does not grow with the occurrences. */
#pragma once

#include "assembly/assembly.h"

/* A node under a root. The root is under itself, once. */
typedef struct {
    uint32_t root, node;
    Amount total;      /* its value is NaN if the usages do not add up */
    Texts designators; /* of the node's usages under this root */
    double mirrored;   /* how many of the total are mirror images, as the root sees them */
    bool is_last;      /* under this root */
} BillEntry;

/* Refuses a bill with more entries than the limit. Each root lists all that is under it, so a small graph can
 * have very many. */
bool quantities_check_size(const Assembly *assembly, Report *report);
/* The same, where each body of an entry counts too. */
bool quantities_check_size_with_bodies(const Assembly *assembly, Report *report);
/* Visits each root and each node under it, parents first. An entry lasts until the last of its root is
 * visited. */
void quantities_visit(const Assembly *assembly, Report *report,
                      void (*visit)(void *context, const BillEntry *entry), void *context);
