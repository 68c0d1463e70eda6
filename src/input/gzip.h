/* Decompressing gzip and deflate data as a stream. */
#pragma once

#include "input/stream.h"

/* Reads gzip or, if `bare`, deflate data with nothing around it. */
Stream *stream_inflate(Stream *below, bool bare);
