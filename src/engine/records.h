/* --entities: converting an input to its records. */
#pragma once

#include "engine/run.h"

stp2json_status convert_to_records(Run *run, Follower *follower);
