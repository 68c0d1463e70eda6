/* Finding the traits that differ between two sorted lists. */
#pragma once

#include "model/traits/trait.h"

typedef struct {
    const Trait *at;
    size_t count;
} TraitSpan;

/* `old` is null for a trait that was added, and `new` for one that was removed. */
typedef void DifferenceVisitor(void *context, const Trait *old, const Trait *new);

/* Both lists are in the order of compare_traits(), and so are the visits of different paths. The arena is for
 * lists that last during the call. */
void differences_visit(Arena *arena, TraitSpan old, TraitSpan new, DifferenceVisitor *visit, void *context);
