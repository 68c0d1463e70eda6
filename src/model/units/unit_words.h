/* Masses and units of density as people type them, such as "1.25 kg" and "lb/in^3". */
#pragma once

#include "base/text.h"

/* The mass in kg, if the text is nothing but a number and a unit of mass. NaN for any other text, and where
 * the number can be read in two ways, as 1,250 and 1.250 can. */
double mass_in_words(Text text);
/* The factor to kg/m^3, if the text is nothing but a unit of density. 0 for any other text. */
long double density_unit_in_words(Text text);
