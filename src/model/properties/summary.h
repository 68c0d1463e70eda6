/* The one mass, volume, material and so on of a thing, chosen from all that the file states. */
#pragma once

#include "model/properties/facts.h"

/* In SI units, and rounded as for output. A missing point starts with NaN. */
typedef struct {
    double mass, volume, area, density;
    double centroid[3], low[3], high[3];
    Text material;
} Summary;

/* With a null `definition`, the facts are about one body. */
Summary summary_of(Query *q, const Facts *facts, const Record *definition);
