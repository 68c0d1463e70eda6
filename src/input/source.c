#include "input/source.h"

#include "platform/file.h"
#include "platform/system.h"

#include <errno.h>
#include <unistd.h>

enum { HEAD_SIZE = 256 << 10, READ_SIZE = 128 << 10 };

void source_from_stream(Source *source, Stream *stream, bool rereadable) {
    *source = (Source){.report = stream->report,
                       .read_size = READ_SIZE,
                       .stream = stream,
                       .rereadable = rereadable,
                       .descriptor = -1,
                       .pipe = -1};
}

void source_from_file(Source *source, int descriptor, uint64_t start) {
    stream_free(source->stream);
    source->stream = NULL;
    source->descriptor = descriptor;
    source->start = start;
    source->size = (uint64_t)source->status.st_size - start;
    source->rereadable = true;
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
    if (source->descriptor < 0)
        source->descriptor = file_open_unnamed(file_temporary_folder());
    if (source->descriptor >= 0 && file_write_all(source->descriptor, at + in_head, size - in_head))
        return true;
    return report_refuse(
        source->report, NOWHERE,
        "cannot keep a temporary copy of the input in %s: %s; set TMPDIR to a folder with room",
        file_temporary_folder(), strerror(errno));
}

size_t source_read(Source *source, uint64_t offset, char *out, size_t size) {
    size = MIN(size, source->read_size);
    if (!size)
        return 0; /* which the system would answer as it does the end of a file */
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
    size_t moved = system_splice(source->pipe, source->descriptor, PIPE_SIZE);
    source->size += moved;
    return moved;
}

void source_drain(Source *source) {
    char buffer[READ_SIZE];
    while (splice_more(source) || source_read(source, source->size, buffer, sizeof buffer))
        progress_show(source->progress, "reading", source->size, 0);
}

void source_check_unchanged(const Source *source) {
    struct stat now;
    if (source->stream || fstat(source->descriptor, &now) != 0)
        return;
    struct timespec first = system_modified(&source->status), last = system_modified(&now);
    if (now.st_size != source->status.st_size || first.tv_sec != last.tv_sec || first.tv_nsec != last.tv_nsec)
        report_refuse(source->report, NOWHERE, "the file changed while it was read");
}
