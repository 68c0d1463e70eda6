/* Property trees: property, representations, items. */
#pragma once

#include "documents/common.h"
#include "model/properties/properties.h"

json_t *build_property(Query *q, const Record *record);
json_t *build_properties(Query *q, const Subjects *properties);
