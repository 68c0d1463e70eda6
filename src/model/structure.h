/* How a definition relates to others. */
#pragma once

#include "model/builder.h"

/* What a usage uses: a definition, a reference to one that is elsewhere, or null. */
const Record *child_of(const Builder *b, const Record *usage);
json_t *build_components(Builder *b, const Record *definition);
json_t *build_used_in(Builder *b, const Record *definition);
/* The relationships other than components that start from any of `subjects`. */
json_t *build_relationships(Builder *b, const RecordList *subjects);
