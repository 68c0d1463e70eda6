/* The two ways to convert an input to a view. The output's row in the table says which rows it has. */
#pragma once

#include "engine/run.h"

/* One result for the input and all the files that it leads to. The view gets their assembly. */
stp2json_status convert_to_view_of_assembly(Run *run, Follower *follower);
/* A result for the input, and one for each file that it leads to. The view gets the model of that file. */
stp2json_status convert_to_view_of_each_file(Run *run, Follower *follower);
