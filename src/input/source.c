/* Gives the bytes of an input by their offset: from the file itself, from the stream as they come, or from
 * the head and the spool when they are asked for again. */
#include "input/source.h"

#include "platform/file.h"

#include <assert.h>
#include <errno.h>

enum { HEAD_SIZE = 256 << 10, READ_SIZE = 128 << 10 };

void source_from_stream(Source *source, Stream *stream, bool rereadable) {
    *source = (Source){.report = stream->report,
                       .progress = stream->progress,
                       .read_size = READ_SIZE,
                       .stream = stream,
                       .rereadable = rereadable};
}

void source_read_in_place(Source *source) {
    assert(source->file && source->file->size);
    stream_free(source->stream);
    source->stream = NULL;
    source->size = source->file->size;
    source->rereadable = true;
}

void source_close(Source *source) {
    if (source->has_spool)
        file_close(source->spool);
    stream_free(source->stream);
    free(source->head.at);
    *source = (Source){0};
}

static bool keep(Source *source, const char *at, size_t size) {
    size_t in_head = MIN(size, HEAD_SIZE - source->head.count);
    bytes_append(&source->head, at, in_head);
    if (in_head == size)
        return true;
    if (!source->has_spool)
        source->has_spool = (source->spool = file_open_unnamed(file_temporary_folder())) >= 0;
    if (source->has_spool && file_write_all(source->spool, at + in_head, size - in_head))
        return true;
    return report_refuse(
        source->report, NOWHERE,
        "cannot keep a temporary copy of the input in %s: %s; set TMPDIR to a folder with room",
        file_temporary_folder(), strerror(errno));
}

static size_t read_new(Source *source, char *out, size_t size) {
    size = source->report->refused ? 0 : stream_read(source->stream, out, size);
    if (!size || (source->rereadable && !keep(source, out, size)))
        return 0;
    source->size += size;
    return size;
}

static size_t read_kept(Source *source, uint64_t offset, char *out, size_t size) {
    assert(source->rereadable);
    if (offset < source->head.count) {
        size = MIN(size, source->head.count - (size_t)offset);
        memcpy(out, source->head.at + offset, size);
        return size;
    }
    return file_read_all(source->spool, out, size, offset - source->head.count)
               ? size
               : report_refuse(source->report, NOWHERE, "cannot read: %s", strerror(errno));
}

static size_t read_in_place(Source *source, uint64_t offset, char *out, size_t size) {
    int64_t got = source->file->read(source->file, out, size, offset);
    return got > 0 ? (size_t)got
                   : report_refuse(source->report, NOWHERE, "cannot read: %s",
                                   got ? strerror((int)-got) : "the file changed while it was read");
}

size_t source_read(Source *source, uint64_t offset, char *out, size_t size) {
    size = MIN(size, source->read_size);
    if (!size)
        return 0; /* which the system would answer as it does the end of a file */
    if (source->progress && source->progress->is_cancelled)
        return report_refuse(source->report, NOWHERE, "cancelled");
    if (source->stream && offset == source->size)
        return read_new(source, out, size);
    if (offset >= source->size)
        return 0;
    size = (size_t)MIN(size, source->size - offset);
    return source->stream ? read_kept(source, offset, out, size) : read_in_place(source, offset, out, size);
}

size_t source_read_all(Source *source, uint64_t offset, char *out, size_t size) {
    size_t done = 0;
    for (size_t got = 1; got && done < size; done += got)
        got = source_read(source, offset + done, out + done, size - done);
    return done;
}

/* Moves bytes from a pipe to the spool without bringing them in. Whatever stops that, the end or a fault, is
 * met next by the plain way of reading. */
static bool splice_more(Source *source) {
    if (!source->file || !source->has_spool || source->stream->ended || source->report->refused)
        return false;
    size_t moved = input_file_splice(source->file, source->spool);
    source->size += moved;
    return moved;
}

void source_drain(Source *source) {
    char *buffer = reallocate(NULL, READ_SIZE, 1);
    while (splice_more(source) || source_read(source, source->size, buffer, READ_SIZE))
        progress_show(source->progress, "reading", source->size, 0);
    free(buffer);
}

void source_check_unchanged(const Source *source) {
    if (source->file && !source->stream && input_file_has_changed(source->file))
        report_refuse(source->report, NOWHERE, "the file changed while it was read");
}
