/* Sizes, locations and angles. */
#pragma once

#include "model/pmi/features.h"
#include "model/pmi/values.h"

/* All its numbers are in the nominal's unit. */
typedef struct {
    const Record *record;
    Text kind, name, fit, angle_selection;
    PmiValue nominal, lower_limit, upper_limit, lower_deviation, upper_deviation;
    bool has_own_lower_limit, has_own_upper_limit; /* the limit does not follow from the other numbers */
    Texts modifiers;
    Feature on, to; /* only a location has `to` */
    Feature path;   /* along which it is measured, if not in a straight line */
} Dimension;

Dimension dimension_of(Query *q, const Record *record);
