/* --pmi: a row for each dimension, tolerance and note, for an inspection plan. */
#pragma once

#include "model/query.h"
#include "views/rows.h"

/* With a null `visit` it only finds what is wrong. */
void plan_visit(Query *q, bool with_notes, RowVisitor *visit, void *context);
Texts plan_columns(void);
