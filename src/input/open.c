#include "input/open.h"

#include "base/system.h"
#include "input/gzip.h"
#include "input/wide.h"
#include "input/zip.h"

#include <errno.h>
#include <unistd.h>

static Stream *decode(Stream *stream) {
    Text magic = stream_peek(stream, 4);
    if (magic.size >= 2 && memcmp(magic.at, "\x1F\x8B", 2) == 0)
        stream = stream_inflate(stream, false);
    else if (zip_has_magic(magic))
        stream = stream_unzip(stream);
    return stream_narrow(stream);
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
