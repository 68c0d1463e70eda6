/* What all streams share: peeking at the start, counting what is delivered, and the limit on inflation. The
 * lowest stream of a stack, which reads a file, is here too. */
#include "input/stream.h"

#include "base/bounds.h"

void *stream_new(size_t size, Stream *below, Report *report, size_t (*read)(Stream *, char *, size_t)) {
    Stream *stream = allocate_zeroed(1, size);
    *stream = (Stream){.read = read, .below = below, .report = report};
    return stream;
}

void stream_free(Stream *stream) {
    for (Stream *below; stream; stream = below) {
        below = stream->below;
        if (stream->release)
            stream->release(stream);
        free(stream->peeked.at);
        free(stream);
    }
}

static size_t read_fresh(Stream *stream, char *out, size_t size) {
    if (stream->ended || !size)
        return 0;
    size_t got = stream->read(stream, out, size);
    stream->ended |= !got;
    stream->delivered += got;
    return got;
}

size_t stream_read(Stream *stream, char *out, size_t size) {
    size_t waiting = MIN(size, stream->peeked.count - stream->peeked_from);
    if (!waiting)
        return read_fresh(stream, out, size);
    memcpy(out, stream->peeked.at + stream->peeked_from, waiting);
    stream->peeked_from += waiting;
    return waiting;
}

Text stream_peek(Stream *stream, size_t size) {
    Bytes *peeked = &stream->peeked;
    RESERVE(*peeked, size);
    while (peeked->count < size && !stream->ended)
        peeked->count += read_fresh(stream, peeked->at + peeked->count, size - peeked->count);
    return (Text){peeked->at, peeked->count};
}

bool stream_check_inflation(Report *report, uint64_t inflated, uint64_t compressed) {
    return inflated <= MAX_FREE_INFLATION || inflated / MAX_INFLATION_RATIO <= compressed ||
           report_refuse(report, NOWHERE,
                         "the decompressed size is past the limit: over %d MiB and over %d times the "
                         "compressed size; unpack the file first if that is right",
                         MAX_FREE_INFLATION >> 20, MAX_INFLATION_RATIO);
}

typedef struct {
    Stream stream;
    InputFile *file;
} FileStream;

static size_t read_file(Stream *stream, char *out, size_t size) {
    InputFile *file = ((FileStream *)stream)->file;
    if (stream->delivered < file->peeked_size) {
        size = MIN(size, file->peeked_size - (size_t)stream->delivered);
        memcpy(out, file->peeked + stream->delivered, size);
        return size;
    }
    int64_t got = file->read(file, out, size, stream->delivered);
    return got >= 0 ? (size_t)got
                    : report_refuse(stream->report, NOWHERE, "cannot read: %s", strerror((int)-got));
}

Stream *stream_from_file(InputFile *file, Report *report, Progress *progress) {
    FileStream *self = stream_new(sizeof *self, NULL, report, read_file);
    self->stream.progress = progress;
    self->file = file;
    return &self->stream;
}
