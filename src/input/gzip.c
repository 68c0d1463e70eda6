#include "input/gzip.h"

#include <zlib.h>

typedef struct {
    Stream stream;
    z_stream zlib;
    bool bare;
    bool between_members; /* the only place where the data may end */
    unsigned char buffer[64 << 10];
} Inflater;

static bool refill(Inflater *self) {
    if (!self->zlib.avail_in) {
        self->zlib.next_in = self->buffer;
        self->zlib.avail_in =
            (uInt)stream_read(self->stream.below, (char *)self->buffer, sizeof self->buffer);
    }
    return self->zlib.avail_in;
}

/* Skips padding after a member, and tells whether another member follows. */
static bool next_member(Inflater *self) {
    z_stream *zlib = &self->zlib;
    if (self->bare)
        return false;
    for (; refill(self) && (!*zlib->next_in || is_blank((char)*zlib->next_in)); zlib->avail_in--)
        zlib->next_in++;
    if (zlib->avail_in && *zlib->next_in != 0x1F) {
        report_add(self->stream.report, D_EXTRA_TEXT, NOWHERE, "bytes after the gzip data are ignored");
        return false;
    }
    self->between_members = false;
    return zlib->avail_in && inflateReset(zlib) == Z_OK;
}

static size_t read_inflated(Stream *stream, char *out, size_t size) {
    Inflater *self = (Inflater *)stream;
    z_stream *zlib = &self->zlib;
    zlib->next_out = (unsigned char *)out;
    zlib->avail_out = (uInt)size;
    if (!stream_check_inflation(stream->report, stream->delivered, stream->below->delivered))
        return 0;
    while (zlib->avail_out == size && !stream->ended && (!self->between_members || next_member(self))) {
        refill(self);
        int result = inflate(zlib, Z_NO_FLUSH);
        self->between_members = result == Z_STREAM_END;
        stream->ended = result != Z_OK && result != Z_STREAM_END;
        if (result == Z_MEM_ERROR)
            out_of_memory();
        if (result == Z_BUF_ERROR)
            report_add(stream->report, D_TRUNCATED, NOWHERE, "the compressed data is cut short");
        else if (stream->ended)
            report_add(stream->report, D_BAD_COMPRESSION, NOWHERE,
                       "the compressed data is damaged (%s), so any value may be wrong",
                       zlib->msg ? zlib->msg : "unknown fault");
    }
    return size - zlib->avail_out;
}

static void release_inflater(Stream *stream) {
    inflateEnd(&((Inflater *)stream)->zlib);
}

Stream *stream_inflate(Stream *below, bool bare) {
    Inflater *self = stream_new(sizeof *self, below, below->report, read_inflated);
    if (inflateInit2(&self->zlib, bare ? -MAX_WBITS : MAX_WBITS + 16) != Z_OK)
        out_of_memory();
    self->bare = bare;
    self->stream.release = release_inflater;
    return &self->stream;
}
