#include "input/open.h"

#include "input/gzip.h"
#include "input/wide.h"
#include "input/zip.h"
#include "platform/system.h"

#include <errno.h>
#include <unistd.h>

/* What was packed twice, held to the limit on inflation as a whole. */
typedef struct {
    Stream stream;
    const Stream *raw;
} Repacked;

static size_t read_repacked(Stream *stream, char *out, size_t size) {
    return stream_check_inflation(stream->report, stream->delivered, ((Repacked *)stream)->raw->delivered)
               ? stream_read(stream->below, out, size)
               : 0;
}

/* The stream itself, if it is not packed. */
static Stream *unpack(Stream *stream) {
    Text magic = stream_peek(stream, 4);
    if (magic.size >= 2 && memcmp(magic.at, "\x1F\x8B", 2) == 0)
        return stream_inflate(stream, false);
    return zip_has_magic(magic) ? stream_unzip(stream) : stream;
}

/* A member of an archive may be packed itself, as a .stpZ file is. */
static Stream *decode(Stream *raw) {
    bool is_archive = zip_has_magic(stream_peek(raw, 4));
    Stream *outer = unpack(raw), *inner = is_archive ? unpack(outer) : outer;
    if (inner == outer)
        return stream_narrow(outer);
    Repacked *both = stream_new(sizeof *both, inner, raw->report, read_repacked);
    both->raw = raw;
    return stream_narrow(&both->stream);
}

bool source_open(Source *source, int descriptor, bool rereadable, Report *report) {
    Stream *raw = stream_from_descriptor(descriptor, report);
    source_from_stream(source, raw, rereadable);
    if (fstat(descriptor, &source->status) != 0)
        return report_refuse(report, NOWHERE, "cannot read: %s", strerror(errno));
    if (S_ISDIR(source->status.st_mode))
        return report_refuse(report, NOWHERE, "this is a folder; name the STEP files in it");
    if (S_ISFIFO(source->status.st_mode))
        system_widen_pipe(descriptor, PIPE_SIZE); /* fewer switches between us and the writer */
    off_t start = S_ISREG(source->status.st_mode) ? lseek(descriptor, 0, SEEK_CUR) : -1;
    source->stream = decode(raw);
    if (source->stream == raw && S_ISFIFO(source->status.st_mode))
        source->pipe = descriptor;
    if (source->stream == raw && start >= 0 && start < source->status.st_size) {
        source_from_file(source, descriptor, (uint64_t)start);
        lseek(descriptor, 0, SEEK_END); /* as if we had read it */
    }
    return !report->refused;
}
