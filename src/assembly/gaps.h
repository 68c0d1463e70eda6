/* Saying why a total is null, where no body is at fault. */
#pragma once

#include "assembly/assembly.h"

/* Once the totals are added up. */
void report_shape_gaps(const Assembly *assembly, Report *report);
