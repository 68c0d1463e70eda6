/* How much of something a usage, a make-from or a lot stands for. */
#pragma once

#include "model/units/units.h"

typedef struct {
    double value;
    Text words; /* "as required" is a quantity too, though not a number */
    Text measure;
    Unit unit;
    Si si;
    bool counted; /* it is a number of pieces, not a length or the like */
} Quantity;

/* The record's quantity, or `fallback` pieces if it states none. */
Quantity quantity_of(Query *q, const Record *record, double fallback);
