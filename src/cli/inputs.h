/* Going through the inputs: a large one with all threads, and small ones side by side. */
#pragma once

#include "cli/run.h"

/* Returns the worst exit status. */
int convert_inputs(Run *run);
