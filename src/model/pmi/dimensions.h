/* Sizes, locations and angles. */
#pragma once

#include "model/pmi/features.h"
#include "model/pmi/values.h"

/* All its numbers are in the nominal's unit. */
typedef struct {
    const Record *record;
    Text kind, name, fit, angle_selection;
    Drawn nominal, lower_limit, upper_limit, lower_deviation, upper_deviation;
    bool has_own_lower_limit, has_own_upper_limit; /* it does not follow from the other numbers */
    Texts modifiers;
    Feature on, to; /* only a location has `to` */
    Feature path;   /* that it is measured along, if it is not straight */
} Dimension;

Dimension dimension_of(Query *q, const Record *record);
