/* The STEP member of a ZIP archive. */
#pragma once

#include "input/stream.h"

/* Whether a file that starts with these four bytes is an archive. */
bool zip_has_magic(Text start);
Stream *stream_unzip(Stream *below);
