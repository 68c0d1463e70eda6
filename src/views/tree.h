/* --tree: a node for each occurrence. */
#pragma once

#include "views/rows.h"

/* Refuses a tree that is past the limits, in time linear in the graph. */
bool tree_check_size(const Assembly *assembly, Report *report);
/* A row for each root, with all its occurrences nested in it. */
void list_tree(const View *view);
