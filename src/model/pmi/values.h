/* The numbers and modifiers of PMI. */
#pragma once

#include "model/units/units.h"

/* A number with its unit, and how a drawing shows it. */
typedef struct {
    double value;
    Unit unit;
    int decimals; /* that it is drawn with, or -1 */
    Texts words;  /* of its type qualifiers */
} PmiValue;

/* Reads a measure, simple or complex. The value is NaN for a null record. */
PmiValue pmi_value_of(Query *q, const Record *measure);
/* As pmi_value_of(), but converted to `unit`. NaN, with a warning, if it cannot be converted. */
PmiValue pmi_value_in(Query *q, const Record *measure, const Unit *unit);
bool unit_is_angle(const Unit *unit);

/* Adds a word of the file's, in the spelling of the output. */
void add_modifier(Query *q, Texts *modifiers, Text word);
/* Adds the words that qualify a value, such as maximum. */
void add_qualifier_words(Query *q, Texts *modifiers, const PmiValue *drawn);
bool has_modifier(const Texts *modifiers, const char *words);
