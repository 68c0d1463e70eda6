/* Turning UTF-16 and UTF-32 into UTF-8. */
#pragma once

#include "input/stream.h"

/* Returns `below` itself if its text is neither. */
Stream *stream_narrow(Stream *below);
