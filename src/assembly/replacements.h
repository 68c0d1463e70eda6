/* With --follow, the product in another file takes the place of the definition that refers to it. */
#pragma once

#include "assembly/assembly.h"

/* Lets a product in `file` replace the node at `index`, unless that node has components of its own. */
void replacements_assign(Assembly *assembly, size_t index, size_t file, Report *report);
/* A replacement may be replaced in turn. This points each node at the last replacement in its chain, which
 * gains the values that only the referring files state. Definitions that share a replacement each get a copy
 * of it if they differ in those values or, with `keeps_own_names`, in their titles. Call it before
 * assembly_link(). */
void replacements_settle(Assembly *assembly, bool keeps_own_names);
