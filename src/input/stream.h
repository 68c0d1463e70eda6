/* Bytes that come once and in order: a file, and decoders stacked on it. */
#pragma once

#include "base/progress.h"
#include "base/report.h"
#include "platform/input_file.h"

typedef struct Stream Stream;
struct Stream {
    /* At least one byte, or 0 at the end. A failure goes to `report` and counts as the end. */
    size_t (*read)(Stream *stream, char *out, size_t size);
    void (*release)(Stream *stream); /* may be null */
    Stream *below;
    Report *report;
    Progress *progress; /* of the lowest stream, for an archive that is read to its end first; or null */
    uint64_t delivered;
    Bytes peeked;
    size_t peeked_from;
    bool ended;
};

/* Allocates `size` bytes for a struct that begins with a Stream. The new stream owns `below`. */
void *stream_new(size_t size, Stream *below, Report *report, size_t (*read)(Stream *, char *, size_t));
void stream_free(Stream *stream);
size_t stream_read(Stream *stream, char *out, size_t size);
/* The first `size` bytes, fewer only if the stream ends. Reading then starts with them. */
Text stream_peek(Stream *stream, size_t size);
/* False, with a refusal, once `inflated` bytes from `compressed` ones are past the limit. */
bool stream_check_inflation(Report *report, uint64_t inflated, uint64_t compressed);

/* Does not own the file. */
Stream *stream_from_file(InputFile *file, Report *report, Progress *progress);
