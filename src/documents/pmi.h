/* The `pmi` of a definition. */
#pragma once

#include "documents/common.h"

/* Null if the definition has no PMI. */
json_t *build_pmi(Query *q, const Record *definition);
