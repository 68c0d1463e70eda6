/* Saying why a total is null, when the cause is not a body that could not be measured. */
#pragma once

#include "assembly/assembly.h"

/* The totals must be added up. */
void report_shape_gaps(const Assembly *assembly, Report *report);
