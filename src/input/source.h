/* One input as plain bytes that can be read again: a file in place, anything else through a spool. */
#pragma once

#include "base/progress.h"
#include "input/stream.h"

#include <sys/stat.h>

typedef struct {
    Report *report;
    Progress *progress;
    size_t read_size; /* a test may lower it, to move the boundaries between reads */
    Stream *stream;   /* null for a plain file */
    uint64_t size;    /* of a stream, what has come so far */
    bool rereadable;
    Bytes head;     /* the start of a stream, so that a small one needs no spool */
    int descriptor; /* the file, or the spool, or -1 */
    int pipe;       /* the input, if it is a pipe that needs no decoding; else -1 */
    uint64_t start; /* where the input begins in the file */
    struct stat status;
} Source;

enum { PIPE_SIZE = 1 << 20 };

/* Takes over the stream. Unless `rereadable`, it can be read only once, and in order. */
void source_from_stream(Source *source, Stream *stream, bool rereadable);
/* Changes over to reading the file of `status` in place. The caller keeps the descriptor. */
void source_from_file(Source *source, int descriptor, uint64_t start);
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
