/* Bytes that are appended and read back: in memory while they are few, else in a temporary file. */
#pragma once

#include "base/report.h"

/* Set `report` and zero the rest. Threads may read at once, but not while one appends. */
typedef struct {
    Report *report; /* a failure refuses its input */
    Bytes head;
    bool has_file;
    int descriptor;
    uint64_t size;
} Spill;

/* Returns where they are. */
uint64_t spill_append(Spill *spill, const void *at, size_t size);
/* After a failure, gives zeros. */
void spill_read(const Spill *spill, uint64_t offset, void *out, size_t size);
/* Where those bytes are, if they are in memory; else null. */
const void *spill_peek(const Spill *spill, uint64_t offset, size_t size);
void spill_free(Spill *spill);
