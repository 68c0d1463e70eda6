/* How the mass of each definition is spread: its centre of mass and its inertia. */
#pragma once

#include "assembly/assembly.h"

/* Sets `bodies.balances`, once the totals and the masses are added up. */
void balances_add_up(Assembly *assembly);
