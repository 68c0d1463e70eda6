/* The traits of all definitions of an input, and of the files it leads to. */
#pragma once

#include "assembly/assembly.h"
#include "model/traits/trait.h"

/* One definition, as a revision has it. */
typedef struct {
    uint32_t node;
    Text context;    /* the point of view that it is defined from, such as "part definition" */
    Traits traits;   /* sorted, once the revision is finished */
    uint64_t digest; /* a hash of the sorted traits */
} RevisedDefinition;

/* One side of a comparison. A zeroed Revision is empty. It holds copies of the traits, so it outlasts the
 * models. */
typedef struct {
    Arena arena;
    VECTOR(RevisedDefinition) definitions;
    const Assembly *assembly; /* null until the revision is finished */
} Revision;

/* Takes over the traits of a file whose definitions are the nodes from `first_node` on. The texts and numbers
 * of the traits must last as long as the revision, as they do in its `arena`. */
void revision_add(Revision *revision, FileTraits traits, size_t first_node);
/* Adds what only the finished assembly knows: components and measures. */
void revision_finish(Revision *revision, const Assembly *assembly);
void revision_free(Revision *revision);

/* The node's title; missing if the title is only a record number such as #6, which may change in
 * any export. */
Text stated_title(const Node *node);
