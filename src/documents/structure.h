/* Components and other relationships. */
#pragma once

#include "documents/common.h"

json_t *build_components(Query *q, const Record *definition);
json_t *build_used_in(Query *q, const Record *definition);
/* Those other than components that start from any of `subjects`. */
json_t *build_relationships(Query *q, const RecordList *subjects);
