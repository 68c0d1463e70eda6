#include "input/stream.h"

#include "base/bounds.h"
#include "platform/file.h"

#include <errno.h>
#include <poll.h>
#include <unistd.h>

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
    int descriptor;
} DescriptorStream;

static size_t read_descriptor(Stream *stream, char *out, size_t size) {
    int descriptor = ((DescriptorStream *)stream)->descriptor;
    for (;;) {
        ssize_t got = read(descriptor, out, size);
        if (got >= 0)
            return (size_t)got;
        if (!file_should_retry(descriptor, POLLIN))
            return report_refuse(stream->report, NOWHERE, "cannot read: %s", strerror(errno));
    }
}

Stream *stream_from_descriptor(int descriptor, Report *report) {
    DescriptorStream *self = stream_new(sizeof *self, NULL, report, read_descriptor);
    self->descriptor = descriptor;
    return &self->stream;
}
