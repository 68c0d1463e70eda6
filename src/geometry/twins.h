/* Pairing edges by their place, for faces that each have edge records of their own. */
#pragma once

#include "geometry/brep.h"

/* Sets the body's `twins`, if it has edges that only one face uses. The job gives the size, and an allowance
 * of work after which the remaining edges stay single. */
void find_twins(Job job, Brep *brep);
