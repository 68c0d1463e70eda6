/* --tree: a node for each occurrence. */
#pragma once

#include "views/rows.h"

/* Refuses a tree that is past the limits, in time linear in the graph. */
bool tree_check_size(const Assembly *assembly, Report *report);
/* A row for each root. */
void tree_visit(const Assembly *assembly, bool with_files, Report *report, RowVisitor *visit, void *context);
