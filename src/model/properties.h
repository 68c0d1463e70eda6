/* Property trees: property, representations, items. */
#pragma once

#include "model/facts.h"

/* The properties on `whole`, on `owners` (its version and product) and on all that is part of them. */
json_t *build_properties(Builder *b, const Record *whole, const RecordList *owners, Facts *facts);
/* One by itself. Null while the builder is weighing. */
json_t *build_property(Builder *b, const Record *property, Level level, Facts *facts);

/* Adds the `attributes`, `attribute_units`, `properties` and `assignments` of a file or a usage. */
void put_characteristics(Builder *b, json_t *object, const Record *record);

/* Adds to `list` the shapes of `record`. */
void add_shapes(Builder *b, RecordList *list, const Record *record);
