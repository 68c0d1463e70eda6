/* Line numbers. LF, CR and CRLF each end a line. */
#pragma once

#include "input/source.h"

/* Zeroed, it stands at the start of the input. */
typedef struct {
    uint64_t offset, breaks;
    bool after_return;
} LineCounter;

/* Moves on over the `size` bytes that stand at counter->offset. */
void lines_count(LineCounter *counter, const char *at, size_t size);

/* Gives a line to every diagnostic of the sorted `report` that has only an offset, and an excerpt
 * to every such error. */
void lines_locate(Source *source, Report *report);
