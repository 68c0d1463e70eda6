/* From a file to plain bytes, through whatever compression and wide encoding it has. */
#pragma once

#include "input/source.h"

/* The caller keeps the file, and calls source_close() whatever the result. `progress` may be null. */
bool source_open(Source *source, InputFile *file, bool rereadable, Report *report, Progress *progress);
