/* The bill of materials: quantities and masses rolled up over the graph, never over its occurrences. */
#pragma once

#include "views/rows.h"

/* Refuses a bill with more rows than the limit. Each root lists all that is under it, so a small graph can
 * have very many. */
bool bom_check_size(const Assembly *assembly, Report *report);
/* A row for each root and each definition under it, parents first. */
void bom_visit(const Assembly *assembly, bool with_files, Report *report, RowVisitor *visit, void *context);
Texts bom_columns(bool with_files, bool with_measures);
