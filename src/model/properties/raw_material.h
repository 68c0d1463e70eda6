/* Material that is given as a product which the part is made from. */
#pragma once

#include "model/properties/summary.h"

/* The summary of a definition, with the material and density of its raw material where it states none. */
Summary full_summary_of(Query *q, const Facts *facts, const Record *definition);
