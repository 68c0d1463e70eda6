#include "input/source.h"

#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

enum { HEAD_SIZE = 256 << 10, READ_SIZE = 128 << 10, PIPE_SIZE = 1 << 20 };

static Stream *decode(Stream *stream) {
    Text magic = stream_peek(stream, 4);
    if (magic.size >= 2 && memcmp(magic.at, "\x1F\x8B", 2) == 0)
        stream = stream_inflate(stream, false);
    else if (magic.size == 4 && (memcmp(magic.at, "PK\3\4", 4) == 0 || memcmp(magic.at, "PK\5\6", 4) == 0))
        stream = stream_unzip(stream);
    return stream_narrow(stream);
}

void source_from_stream(Source *source, Stream *stream, bool rereadable) {
    *source = (Source){.report = stream->report,
                       .read_size = READ_SIZE,
                       .stream = stream,
                       .rereadable = rereadable,
                       .descriptor = -1,
                       .pipe = -1};
}

bool source_open(Source *source, int descriptor, bool rereadable, Report *report) {
    Stream *raw = stream_from_descriptor(descriptor, report);
    source_from_stream(source, raw, rereadable);
    if (fstat(descriptor, &source->status) != 0)
        return report_refuse(report, NOWHERE, "cannot read: %s", strerror(errno));
    if (S_ISDIR(source->status.st_mode))
        return report_refuse(report, NOWHERE, "this is a folder; name the STEP files in it");
    if (S_ISFIFO(source->status.st_mode))
        fcntl(descriptor, F_SETPIPE_SZ, PIPE_SIZE); /* fewer switches between us and the writer */
    off_t start = S_ISREG(source->status.st_mode) ? lseek(descriptor, 0, SEEK_CUR) : -1;
    source->stream = decode(raw);
    if (source->stream == raw && S_ISFIFO(source->status.st_mode))
        source->pipe = descriptor;
    if (source->stream == raw && start >= 0 && start < source->status.st_size) {
        stream_free(raw);
        source->stream = NULL;
        source->descriptor = descriptor;
        source->start = (uint64_t)start;
        source->size = (uint64_t)(source->status.st_size - start);
        source->rereadable = true;
        lseek(descriptor, 0, SEEK_END); /* as if we had read it */
    }
    return !report->refused;
}

void source_close(Source *source) {
    if (source->stream && source->descriptor >= 0)
        close(source->descriptor);
    stream_free(source->stream);
    free(source->head.at);
    *source = (Source){.descriptor = -1};
}

static bool spool(Source *source, const char *at, size_t size) {
    size_t in_head = MIN(size, HEAD_SIZE - source->head.count);
    bytes_append(&source->head, at, in_head);
    if (in_head == size)
        return true;
    bool linkable;
    if (source->descriptor < 0)
        source->descriptor = file_open_unnamed(file_temporary_folder(), &linkable);
    if (source->descriptor >= 0 && file_write_all(source->descriptor, at + in_head, size - in_head))
        return true;
    return report_refuse(
        source->report, NOWHERE,
        "cannot keep a temporary copy of the input in %s: %s; set TMPDIR to a folder with room",
        file_temporary_folder(), strerror(errno));
}

size_t source_read(Source *source, uint64_t offset, char *out, size_t size) {
    size = MIN(size, source->read_size);
    if (source->stream && offset == source->size) {
        size = source->report->refused ? 0 : stream_read(source->stream, out, size);
        if (!size || (source->rereadable && !spool(source, out, size)))
            return 0;
        source->size += size;
        return size;
    }
    if (offset >= source->size)
        return 0;
    if (offset < source->head.count) {
        size = MIN(size, source->head.count - (size_t)offset);
        memcpy(out, source->head.at + offset, size);
        return size;
    }
    ssize_t got;
    do
        got = pread(source->descriptor, out, MIN(size, source->size - offset),
                    (off_t)(source->start + offset - source->head.count));
    while (got < 0 && errno == EINTR);
    if (got > 0)
        return (size_t)got;
    return report_refuse(source->report, NOWHERE, "cannot read: %s",
                         got ? strerror(errno) : "the file changed while it was read");
}

size_t source_read_all(Source *source, uint64_t offset, char *out, size_t size) {
    size_t done = 0;
    for (size_t got = 1; got && done < size; done += got)
        got = source_read(source, offset + done, out + done, size - done);
    return done;
}

/* Moves bytes from a pipe to the spool without bringing them in. Whatever stops it, the end or a fault,
 * the plain way of reading meets next. */
static bool splice_more(Source *source) {
    if (source->pipe < 0 || source->descriptor < 0 || source->stream->ended || source->report->refused)
        return false;
    ssize_t moved = splice(source->pipe, NULL, source->descriptor, NULL, PIPE_SIZE, 0);
    source->size += (uint64_t)MAX(moved, 0);
    return moved > 0;
}

void source_drain(Source *source) {
    char buffer[READ_SIZE];
    while (splice_more(source) || source_read(source, source->size, buffer, sizeof buffer))
        progress_show(source->progress, "reading", source->size, 0);
}

void source_check_unchanged(const Source *source) {
    struct stat now;
    const struct stat *before = &source->status;
    if (!source->stream && fstat(source->descriptor, &now) == 0 &&
        (now.st_size != before->st_size || now.st_mtim.tv_sec != before->st_mtim.tv_sec ||
         now.st_mtim.tv_nsec != before->st_mtim.tv_nsec))
        report_refuse(source->report, NOWHERE, "the file changed while it was read");
}

bool source_has_step_name(Text name) {
    static const char *const endings[] = {".stp",   ".step",  ".p21",    ".stpz",   ".spf",
                                          ".stpnc", ".stepz", ".stp.gz", ".step.gz"};
    for (size_t i = 0; i < COUNT(endings); i++)
        if (text_ends_with(name, endings[i]))
            return true;
    return false;
}
