/* Pairing up the definitions of two revisions, and then their traits. */
#pragma once

#include "changes/revision.h"

/* A whole definition that is added or removed has no traits here, and lacks one of its nodes. */
typedef struct {
    const Node *old_node, *new_node;
    const Trait *old, *new; /* one may be null */
} Change;

typedef void ChangeVisitor(void *context, const Change *change);

/* In the order of the new definitions, and then those that are removed. */
void changes_visit(const Revision *old, const Revision *new, ChangeVisitor *visit, void *context);
