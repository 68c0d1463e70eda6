/* The `geometry` of a definition. It needs only the finished assembly, and no records. */
#pragma once

#include "assembly/totals.h"
#include "json/values.h"

/* For that node of the assembly of `boxes`. */
json_t *build_geometry(BoxFinder *boxes, size_t node);
