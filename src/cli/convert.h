/* All that the command does once it has its arguments. */
#pragma once

#include "cli/arguments.h"

/* Returns the exit status. */
int convert(const Arguments *arguments);
