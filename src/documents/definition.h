/* The document of a definition. */
#pragma once

#include "documents/geometry.h"

/* Frees what the query has given before. If the boxer has an assembly, the definition is that `node` of it.
 */
json_t *build_definition(Query *q, const Record *definition, Boxer *boxer, size_t node);
