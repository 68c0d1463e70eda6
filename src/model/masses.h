/* What each definition weighs, and how that is known. */
#pragma once

#include "model/assembly.h"

/* What the user gives for the parts of one material or, with no `material`, for all others. */
typedef struct {
    Text material;
    double density;
} GivenDensity;

typedef VECTOR(GivenDensity) GivenDensities;

/* Sets each node's `weighed`, once the assembly is finished and any totals are added up. */
void masses_add_up(Assembly *assembly, const GivenDensities *given);
/* Of that much of the node. */
double mass_of_amount(const Node *node, Amount amount);
