/* The traits of all definitions of an input, and of the files it leads to. */
#pragma once

#include "assembly/assembly.h"
#include "model/traits/trait.h"

typedef struct {
    uint32_t node;
    Text context;
    Traits traits; /* sorted, once the revision is finished */
    uint64_t digest;
} RevisedDefinition;

/* Zeroed, it is empty. It holds copies, so it outlasts the models. */
typedef struct {
    Arena arena;
    VECTOR(RevisedDefinition) definitions;
    const Assembly *assembly; /* once it is finished */
} Revision;

/* Takes over the traits of a file whose definitions are the nodes from `first_node` on. What they point to
 * must last as long as the revision, as it does in its `arena`. */
void revision_add(Revision *revision, FileTraits traits, size_t first_node);
/* Adds what only the finished assembly knows: components and measures. */
void revision_finish(Revision *revision, const Assembly *assembly);
void revision_free(Revision *revision);

/* Missing if the definition is only called by its instance number. */
Text stated_title(const Node *node);
