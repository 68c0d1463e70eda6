/* What each definition weighs, and how that is known. */
#pragma once

#include "assembly/assembly.h"
#include "assembly/densities.h"

/* Sets each node's `weighed`, once the assembly is linked and any totals are added up. Advice on the
 * densities goes to `report`, unless that is null. */
void masses_add_up(Assembly *assembly, const GivenDensities *given, Report *report);
/* The mass of that amount of a weighed node, or NaN. The amount may be a number of pieces, a mass or a
 * volume. */
double mass_of_amount(const Node *node, Amount amount);
/* The mass of one of a weighed node's own bodies that adds volume, or NaN. */
double mass_of_body(const Assembly *assembly, uint32_t node, const Body *body);
