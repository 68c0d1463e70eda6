/* Units: what they are called, and how they lead to SI. */
#pragma once

#include "model/builder.h"
#include "model/si.h"

/* Zeroed, it is no unit. */
typedef struct {
    Text name;
    Scale scale;
    /* Where it is made of one mass and one length unit, whatever their exponents: the factor to kg/m^3
     * if they were 1 and -3. Else 0. */
    long double as_density;
} Unit;

Unit unit_of(Builder *b, const Record *record);
/* The unit that a representation context gives to a type of measure, such as length_measure. */
Unit context_unit(Builder *b, const Record *context, Text measure);
bool measure_has_dimension(Text measure);
/* False, with a warning, if the unit has another dimension than the type of measure. */
bool check_measure(Builder *b, const Record *record, Text measure, const Unit *unit);

/* { value, unit } in SI for one number or a point, or null. */
json_t *build_si(Builder *b, const Scale *scale, const double *values, size_t count, bool as_list);
/* Adds `quantity`, and what else there is to say of it, for the record's measure, or `fallback` if it states
 * none. */
void put_quantity(Builder *b, json_t *object, const Record *record, double fallback);
