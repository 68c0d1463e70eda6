/* With --follow, the product in another file takes the place of the definition that refers to it. */
#pragma once

#include "model/assembly.h"

/* Lets the product in `file` stand in for a node that has no components of its own. */
void stand_ins_assign(Assembly *assembly, size_t index, size_t file, Report *report);
/* Points each node at its last stand-in, which gains what only the referring files state. */
void stand_ins_settle(Assembly *assembly);
