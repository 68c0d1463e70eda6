/* From a descriptor to plain bytes, through whatever compression and wide encoding it has. */
#pragma once

#include "input/source.h"

/* The caller keeps the descriptor, and calls source_close() whatever the result. */
bool source_open(Source *source, int descriptor, bool rereadable, Report *report);
