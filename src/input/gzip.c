/* A stream that decompresses the stream below it. A gzip file may have several members (compressed blocks,
 * each with a header and a checksum), which are read as one text. Damage is reported and ends the stream. */
#include "input/gzip.h"

#include "input/inflate.h"

typedef struct {
    Stream stream;
    Inflation *inflation;
    Buffers buffers;
    bool bare;
    bool between_members; /* the only place where the data may end */
    unsigned char buffer[64 << 10];
} Inflater;

static bool refill(Inflater *self) {
    if (!self->buffers.in_size) {
        self->buffers.in = self->buffer;
        self->buffers.in_size = stream_read(self->stream.below, (char *)self->buffer, sizeof self->buffer);
    }
    return self->buffers.in_size;
}

/* Skips padding after a member, and tells whether another member follows. */
static bool next_member(Inflater *self) {
    Buffers *buffers = &self->buffers;
    if (self->bare)
        return false;
    for (; refill(self) && (!*buffers->in || is_blank((char)*buffers->in)); buffers->in_size--)
        buffers->in++;
    if (buffers->in_size && *buffers->in != 0x1F) {
        report_add(self->stream.report, D_EXTRA_TEXT, NOWHERE, "bytes after the gzip data are ignored");
        return false;
    }
    self->between_members = false;
    inflation_restart(self->inflation);
    return buffers->in_size;
}

static size_t read_inflated(Stream *stream, char *out, size_t size) {
    Inflater *self = (Inflater *)stream;
    Buffers *buffers = &self->buffers;
    buffers->out = (unsigned char *)out;
    buffers->out_size = size;
    if (!stream_check_inflation(stream->report, stream->delivered, stream->below->delivered))
        return 0;
    while (buffers->out_size == size && !stream->ended && (!self->between_members || next_member(self))) {
        refill(self);
        Inflated result = inflation_step(self->inflation, buffers);
        self->between_members = result == INFLATED_ALL;
        stream->ended = result != INFLATED_SOME && result != INFLATED_ALL;
        if (result == INFLATED_NOTHING)
            report_add(stream->report, D_TRUNCATED, NOWHERE, "the compressed data is cut short");
        else if (stream->ended)
            report_add(stream->report, D_BAD_COMPRESSION, NOWHERE,
                       "the compressed data is damaged (%s), so any value may be wrong",
                       result == INFLATED_WRONG_SUM ? "its checksum is wrong" : "it cannot be decoded");
    }
    return size - buffers->out_size;
}

static void release_inflater(Stream *stream) {
    inflation_free(((Inflater *)stream)->inflation);
}

Stream *stream_inflate(Stream *below, bool bare) {
    Inflater *self = stream_new(sizeof *self, below, below->report, read_inflated);
    self->inflation = inflation_new(bare);
    self->bare = bare;
    self->stream.release = release_inflater;
    return &self->stream;
}
