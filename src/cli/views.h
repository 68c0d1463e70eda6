/* --bom, --csv and --tree: one result for an input and all the files it leads to. */
#pragma once

#include "cli/reading.h"

/* Returns the exit status. */
int convert_assembly(Run *run, Follower *follower);
