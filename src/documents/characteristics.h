/* The properties of a thing, in short and in full. */
#pragma once

#include "documents/common.h"
#include "model/properties/characteristics.h"
#include "model/properties/summary.h"

json_t *build_summary(const Summary *summary);
/* Adds `attributes`, `attribute_units`, `material_designations` and `properties`. */
void put_characteristics(Query *q, json_t *object, const Characteristics *all);
/* The same and `assignments`, for a file or a usage. */
void put_own_characteristics(Query *q, json_t *object, const Record *const *records, size_t count);
json_t *new_designation(Query *q, const Record *designation, const Record *subject);
