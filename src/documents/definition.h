/* The document of a definition. */
#pragma once

#include "documents/geometry.h"

/* Frees what the query has given before. If the box_finder has an assembly, the definition is that `node` of
 * it.
 */
json_t *build_definition(Query *q, const Record *definition, BoxFinder *box_finder, size_t node);
