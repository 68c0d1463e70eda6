/* Sizes, locations and angles. */
#pragma once

#include "model/pmi/features.h"
#include "model/pmi/values.h"

/* All its numbers are in the nominal's unit. */
typedef struct {
    const Record *record;
    Text kind, name, fit;
    Drawn nominal, lower_limit, upper_limit, lower_deviation, upper_deviation;
    Texts modifiers;
    Feature on, to; /* only a location has `to` */
} Dimension;

Dimension dimension_of(Query *q, const Record *record);
