/* --diff: a row for each change between two revisions. */
#pragma once

#include "changes/revision.h"
#include "views/rows.h"

void change_rows_visit(const Revision *old, const Revision *new, RowVisitor *visit, void *context);
Texts change_columns(void);
