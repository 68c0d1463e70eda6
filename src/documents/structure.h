/* Components, and the occurrences below them. */
#pragma once

#include "documents/common.h"

json_t *build_components(Query *q, const Record *definition);
json_t *build_occurrences(Query *q, const Record *definition);
json_t *build_used_in(Query *q, const Record *definition);
