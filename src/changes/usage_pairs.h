/* Which usage of an old assembly is which usage of the new. */
#pragma once

#include "changes/change.h"
#include "changes/names.h"

typedef struct {
    const Usage *usage;
    uint64_t details; /* a digest of its amount, its colour, and what its assembly says of those below it */
    UsageNaming naming;
    uint32_t family;            /* of its component */
    uint32_t siblings;          /* how many usages of that family the assembly has, with this one */
    bool family_has_other_size; /* on the other side */
} ListedUsage;

typedef struct {
    ListedUsage *lists[2];
    Pairing pairing;
} UsagePairs;

/* For the pair of definitions under way. */
UsagePairs pair_usages(const Comparison *self);
/* Names a pair of usages as a person would: by designator, by name, or else by its component and where it
 * was. */
const char *usage_words(const Comparison *self, const ListedUsage *const listed[2]);
