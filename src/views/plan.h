/* --pmi: a row for each dimension and tolerance, for an inspection plan. */
#pragma once

#include "views/rows.h"

/* With a null `visit` it only finds what is wrong. */
void plan_visit(Query *q, RowVisitor *visit, void *context);
Texts plan_columns(void);
