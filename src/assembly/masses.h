/* What each definition weighs, and how that is known. */
#pragma once

#include "assembly/assembly.h"
#include "assembly/densities.h"

/* Sets each node's `weighed`, once the assembly is finished and any totals are added up. Advice on the
 * densities goes to `report`, unless that is null. */
void masses_add_up(Assembly *assembly, const GivenDensities *given, Report *report);
/* Of that much of the node. */
double mass_of_amount(const Node *node, Amount amount);
