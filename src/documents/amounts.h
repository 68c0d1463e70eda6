/* Values, units and quantities. */
#pragma once

#include "documents/common.h"
#include "model/properties/items.h"
#include "model/units/quantity.h"

json_t *build_scalar(const Scalar *scalar);
/* Adds `si`, if the value could be converted. */
void put_si(json_t *object, const Si *si, bool as_list);
/* Adds `quantity`, and what else there is to say of it. */
void put_quantity(json_t *object, const Quantity *quantity);
/* The same for the quantity of `record`, if it has one. */
void put_stated_quantity(Query *q, json_t *object, const Record *record);
