/* Adding up bodies and components, through the placements at every level. */
#pragma once

#include "assembly/boxes.h"
#include "assembly/lookup.h"

/* Sets `bodies.totals`. The assembly must be linked. */
void totals_add_up(Assembly *assembly, Report *report);
