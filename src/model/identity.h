/* What a definition is a view of, and from what point of view. */
#pragma once

#include "model/builder.h"

/* Each gives null for a null record. */
json_t *build_product(Builder *b, const Record *product);
json_t *build_version(Builder *b, const Record *version);

/* It lasts until the next call. */
json_t *build_own_context(Builder *b, const Record *definition);
json_t *build_additional_contexts(Builder *b, const Record *definition);
