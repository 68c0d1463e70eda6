/* The bill of materials: quantities and masses rolled up over the graph, never over its occurrences. */
#pragma once

#include "model/assembly.h"

typedef void RowVisitor(void *context, json_t *row);

/* A row for each root and each definition under it, parents first. A row lasts for its visit. */
void bom_visit(const Assembly *assembly, bool with_files, Report *report, RowVisitor *visit, void *context);
