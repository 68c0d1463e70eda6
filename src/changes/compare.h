/* Pairing up the definitions of two revisions, and then their traits. */
#pragma once

#include "changes/revision.h"

/* One difference. If a whole definition is added or removed, both traits are null, and so is the node on the
 * side that lacks the definition. */
typedef struct {
    const Node *old_node, *new_node;
    const Trait *old, *new; /* `old` is null for an added trait, and `new` for a removed trait */
} Change;

typedef void ChangeVisitor(void *context, const Change *change);

/* Visits the changes in the order of the new definitions, and then the definitions that were removed. Both
 * revisions must be finished. */
void changes_visit(const Revision *old, const Revision *new, ChangeVisitor *visit, void *context);
