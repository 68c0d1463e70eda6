/* All that the program does once it has its options. */
#pragma once

#include "cli/options.h"

/* The descriptors stand for the standard streams. Call values_setup() first. Returns the exit status. */
int convert(const Options *options, int input, int output, int errors);
