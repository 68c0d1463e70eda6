/* Recognises UTF-16 and UTF-32 by the first four bytes of a stream, and puts a stream on top that converts
 * the text with iconv. An invalid code unit is reported and becomes U+FFFD. */
#include "input/wide.h"

#include <errno.h>
#include <iconv.h>

typedef struct {
    Stream stream;
    iconv_t converter;
    size_t unit;
    char wide[32 << 10], narrow[64 << 10]; /* `narrow` has room for all of `wide`, converted */
    size_t wide_size, narrow_at, narrow_size;
} Transcoder;

/* A byte-order mark, or else the zero bytes of two ASCII characters. `?` is any byte but 0. */
static const struct {
    char pattern[5];
    const char *encoding;
    size_t unit;
} signatures[] = {
    {"\xFF\xFE\0\0", "UTF-32LE", 4}, {"\0\0\xFE\xFF", "UTF-32BE", 4}, {"\xFF\xFE?\0", "UTF-16LE", 2},
    {"\xFE\xFF\0?", "UTF-16BE", 2},  {"?\0?\0", "UTF-16LE", 2},       {"\0?\0?", "UTF-16BE", 2},
};

static bool convert_more(Transcoder *self) {
    Stream *stream = &self->stream;
    size_t got =
        stream_read(stream->below, self->wide + self->wide_size, sizeof self->wide - self->wide_size);
    if (!got && self->wide_size)
        report_add(stream->report, D_ENCODING, NOWHERE, "the input ends with a part of a character");
    char *in = self->wide, *out = self->narrow;
    size_t left = self->wide_size + got, room = sizeof self->narrow;
    while (iconv(self->converter, &in, &left, &out, &room) == (size_t)-1 && errno == EILSEQ) {
        report_add(stream->report, D_ENCODING, NOWHERE, "invalid Unicode in the input is read as U+FFFD");
        out = utf8_put(out, REPLACEMENT_CHARACTER);
        room = sizeof self->narrow - (size_t)(out - self->narrow);
        in += self->unit;
        left -= self->unit;
    }
    memmove(self->wide, in, left);
    self->wide_size = left;
    self->narrow_at = 0;
    self->narrow_size = (size_t)(out - self->narrow);
    return got;
}

static size_t read_narrow(Stream *stream, char *out, size_t size) {
    Transcoder *self = (Transcoder *)stream;
    while (self->narrow_at == self->narrow_size)
        if (!convert_more(self))
            return 0;
    size = MIN(size, self->narrow_size - self->narrow_at);
    memcpy(out, self->narrow + self->narrow_at, size);
    self->narrow_at += size;
    return size;
}

static void release_transcoder(Stream *stream) {
    iconv_close(((Transcoder *)stream)->converter);
}

static bool has_signature(Text start, const char *pattern) {
    for (size_t i = 0; i < 4; i++)
        if (i >= start.size || (pattern[i] == '?' ? !start.at[i] : start.at[i] != pattern[i]))
            return false;
    return true;
}

Stream *stream_narrow(Stream *below) {
    Text start = stream_peek(below, 4);
    for (size_t i = 0; i < COUNT(signatures); i++) {
        if (!has_signature(start, signatures[i].pattern))
            continue;
        iconv_t converter = iconv_open("UTF-8", signatures[i].encoding);
        if ((intptr_t)converter == -1) {
            report_refuse(below->report, NOWHERE, "this system's iconv cannot read %s",
                          signatures[i].encoding);
            return below;
        }
        Transcoder *self = stream_new(sizeof *self, below, below->report, read_narrow);
        self->converter = converter;
        self->unit = signatures[i].unit;
        self->stream.release = release_transcoder;
        return &self->stream;
    }
    return below;
}
