/* The SI units that STEP names, and products of their powers. */
#pragma once

#include "base/text.h"

/* Indexes into Scale.exponents and the table of units in si.c. The other units have an index but no name
 * here. The order sets the order of the factors in a symbol; see scale_symbol(). */
enum { SI_KILOGRAM, SI_METRE, SI_SECOND, SI_KELVIN, SI_RADIAN, SI_UNITS = 28 };

/* A value in the unit is value * factor + offset in the product of SI units to these exponents. */
typedef struct {
    long double factor; /* 0 if nothing leads to SI */
    double offset;
    float exponents[SI_UNITS];
} Scale;

/* Either name may be spelled in any letter case; `prefix` may be missing. False if one is unknown. */
bool si_look_up(Arena *arena, Text prefix, Text name, Text *symbol, Scale *scale);
/* As si_look_up(), for one word such as `kilogram` or `cubic_metre`, or a symbol such as `kg`. */
bool si_parse(Arena *arena, Text words, Text *symbol, Scale *scale);

void scale_multiply(Scale *scale, const Scale *by, double exponent);
Scale scale_power(const Scale *scale, double exponent);
/* Whether the scale's dimension is mass to one power times length to another, and nothing else. */
bool scale_is(const Scale *scale, float mass, float length);
bool scale_is_only(const Scale *scale, size_t unit, float exponent);
/* Whether they have the same dimension. */
bool scales_are_alike(const Scale *a, const Scale *b);
/* NaN if nothing leads to SI. */
double scale_apply(const Scale *scale, double value);
Text scale_symbol(Arena *arena, const Scale *scale);

typedef struct {
    Text name;
    double exponent;
} Term;

/* As in kg*m^2, pound/inch^3 and W/(m*K). */
Text join_terms(Arena *arena, const Term *terms, size_t count);
