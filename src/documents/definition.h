/* The document of a definition. */
#pragma once

#include "documents/common.h"

/* `geometry` is the value of that key, or null to leave the key out. */
json_t *build_definition(Query *q, const Record *definition, json_t *geometry);
