/* With --follow, the product in another file takes the place of the definition that refers to it. */
#pragma once

#include "assembly/assembly.h"

/* Lets the product in `file` stand in for a node that has no components of its own. */
void replacements_assign(Assembly *assembly, size_t index, size_t file, Report *report);
/* Points each node at its last replacement, which gains what only the referring files state. */
void replacements_settle(Assembly *assembly);
