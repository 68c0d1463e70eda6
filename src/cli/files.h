/* The default output, --pmi and --entities: a result for an input, and for each file it leads to. */
#pragma once

#include "cli/reading.h"

/* Returns the exit status. */
int convert_files(Run *run, Follower *follower);
