/* One side of a comparison: an assembly, and the traits of all its definitions. */
#pragma once

#include "assembly/assembly.h"
#include "model/traits/trait.h"

/* One node, as a revision has it. */
typedef struct {
    /* A file defines it. Otherwise it is only named there, or is a copy, and gets no rows of its own. */
    bool is_defined;
    bool is_nameless;
    bool has_bodies;
    Text context;  /* the point of view that it is defined from, such as "part definition" */
    Traits traits; /* sorted, once the revision is finished */
    /* Two definitions with one digest agree in all that is compared, down to their last component. */
    uint64_t digest;
    uint64_t places; /* a digest of where it is used: the placements and designators of its usages */
} RevisedDefinition;

/* A zeroed Revision is empty. It holds copies of the traits, so it outlasts the models. */
typedef struct {
    Arena arena;
    VECTOR(RevisedDefinition) definitions; /* once the revision is finished, one for each node */
    Indexes *steps;                        /* by the number of an override, the usages that lead on from it */
    uint64_t *override_digests; /* likewise, a digest of the designators and colours that it and those below
                                   it give */
    bool has_shapes;            /* without --geometry: some file has a body */
    const Assembly *assembly;   /* null until the revision is finished */
} Revision;

/* Takes over the traits of a file whose definitions are the nodes from `first_node` on. The texts and numbers
 * of the traits must last as long as the revision, as they do in its `arena`. */
void revision_add(Revision *revision, FileTraits traits, size_t first_node);
/* Adds what only the finished assembly knows. */
void revision_finish(Revision *revision, const Assembly *assembly);
void revision_free(Revision *revision);

/* The index of the definition that the usage puts in. For a copy of a node, it is that of the original. */
static inline uint32_t used_definition(const Revision *revision, const Usage *usage) {
    return revision->assembly->nodes.at[usage->child].original;
}
