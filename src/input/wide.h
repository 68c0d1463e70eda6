/* Turning UTF-16 and UTF-32 into UTF-8. */
#pragma once

#include "input/stream.h"

/* Returns a stream of UTF-8, or `below` itself if its text is neither UTF-16 nor UTF-32. */
Stream *stream_narrow(Stream *below);
