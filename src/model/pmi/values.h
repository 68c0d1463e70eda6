/* The numbers and modifiers of PMI. */
#pragma once

#include "model/units/units.h"

typedef struct {
    double value;
    Unit unit;
    int decimals; /* that it is drawn with, or -1 */
    Texts words;  /* of its type qualifiers */
} Drawn;

/* Of a measure, simple or complex. Its value is NaN for a null record. */
Drawn drawn_of(Query *q, const Record *measure);
/* The same in another unit. NaN, with a warning, if it cannot be put in that. */
Drawn drawn_in(Query *q, const Record *measure, const Unit *unit);
bool unit_is_angle(const Unit *unit);

/* Adds a word of the file's, in the spelling of the output. */
void add_modifier(Query *q, Texts *modifiers, Text word);
/* Adds the words that qualify a value, such as maximum. */
void add_qualifier_words(Query *q, Texts *modifiers, const Drawn *drawn);
bool has_modifier(const Texts *modifiers, const char *words);
