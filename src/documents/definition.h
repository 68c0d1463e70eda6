/* The document of a definition. */
#pragma once

#include "documents/common.h"

/* Frees what the query has given before. */
json_t *build_definition(Query *q, const Record *definition);
