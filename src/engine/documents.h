/* Converting an input to documents: a result for the input, and one for each file that it leads to. */
#pragma once

#include "engine/run.h"

/* The default output. */
stp2json_status convert_to_documents(Run *run, Follower *follower);
/* --html, which has a part of each document, and after them the scene. */
stp2json_status convert_to_page(Run *run, Follower *follower);
