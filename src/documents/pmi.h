/* The `pmi` of a definition. */
#pragma once

#include "documents/common.h"

/* Null if it has none. */
json_t *build_pmi(Query *q, const Record *definition);
