/* The documents of one input. */
#pragma once

#include "model/builder.h"

/* The definition, then its version and its product if it has them. */
RecordList lineage_of(Builder *b, const Record *definition);
json_t *build_definition(Builder *b, const Record *definition);

typedef enum { STRAY_PRODUCTS, STRAY_FILES, STRAY_PROPERTIES, STRAY_KINDS } StrayKind;
typedef void StrayVisitor(void *context, const json_t *stray);

/* Builds, one at a time, what no document has shown. Ask for the kinds in order, after all definitions.
 * `visit` may be null. */
void build_strays(Builder *b, StrayKind kind, StrayVisitor *visit, void *context);
