/* Units: what they are called, and how they lead to SI. */
#pragma once

#include "model/query.h"
#include "model/units/si.h"

/* Zeroed, it is no unit. */
typedef struct {
    Text name, si_name;
    Scale scale;
    /* For a unit made of one mass unit and one length unit, whatever their exponents: the factor to kg/m^3 if
     * the exponents were 1 and -3. Else 0. */
    long double as_density;
    /* Where such a unit has a name such as kg/m^3, the factor that the name stands for. Else 0. */
    long double named_density;
} Unit;

Unit unit_of(Query *q, const Record *record);
/* The unit that a representation context gives to a type of measure, such as length_measure. */
Unit context_unit(Query *q, const Record *context, Text measure);
bool measure_has_dimension(Text measure);
/* False, with a warning, if the unit has another dimension than the type of measure. */
bool check_measure(Query *q, const Record *record, Text measure, const Unit *unit);

/* A number or a point in SI, rounded as for output. `count` is 0 if it cannot be converted. */
typedef struct {
    size_t count;
    double values[3];
    Text unit;
} Si;

Si si_of(const Unit *unit, const double *values, size_t count);
