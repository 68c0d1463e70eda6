/* One input as plain bytes that can be read again. A file is read in place. Anything else, such as a pipe or
 * what is compressed, is copied as it comes to a temporary file, the spool. */
#pragma once

#include "base/progress.h"
#include "input/stream.h"

typedef struct {
    Report *report;
    Progress *progress; /* or null */
    size_t read_size;   /* a test may lower it, to move the boundaries between reads */
    InputFile *file;    /* null if its bytes are not the input's own, as those of a compressed file are not */
    Stream *stream;     /* null if the file is read in place */
    uint64_t size;      /* of a stream, what has come so far */
    bool rereadable;
    Bytes head; /* the start of a stream, so that a small one needs no spool */
    bool has_spool;
    int spool;
} Source;

/* Takes over the stream. Unless `rereadable`, the source can be read only once, and in order. */
void source_from_stream(Source *source, Stream *stream, bool rereadable);
/* Changes over from the stream to reading `source->file` in place. */
void source_read_in_place(Source *source);
/* Does nothing to a zeroed source. */
void source_close(Source *source);

/* At least one byte; or 0 at the end, after a failure, and if `size` is 0. Threads may share a plain file at
 * any time, and a stream once it has ended. */
size_t source_read(Source *source, uint64_t offset, char *out, size_t size);
/* Fewer than `size` bytes only at the end. */
size_t source_read_all(Source *source, uint64_t offset, char *out, size_t size);
/* Reads a stream to its end. */
void source_drain(Source *source);
/* Refuses a file that was written to while it was read. */
void source_check_unchanged(const Source *source);
