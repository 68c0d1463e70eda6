/* The `geometry` of a definition. */
#pragma once

#include "assembly/totals.h"
#include "documents/common.h"

json_t *build_geometry(Query *q, BoxFinder *box_finder, size_t node);
