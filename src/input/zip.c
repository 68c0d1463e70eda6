/* Reads a member of an archive: a range of its bytes, inflated and checked. An archive lists its members at
 * its end, so it is first made seekable: a Source serves for that. */
#include "input/zip.h"

#include "input/choice.h"
#include "input/gzip.h"

#include <zlib.h>

/* A range of the archive's bytes. */
typedef struct {
    Stream stream;
    Source archive;
    uint64_t position, end;
} MemberBytes;

/* What the range holds, checked against the member's size and checksum. */
typedef struct {
    Stream stream;
    MemberData member;
    uLong crc;
} Checker;

static size_t read_range(Stream *stream, char *out, size_t size) {
    MemberBytes *self = (MemberBytes *)stream;
    size = source_read(&self->archive, self->position, out, (size_t)MIN(size, self->end - self->position));
    self->position += size;
    return size;
}

static void release_range(Stream *stream) {
    source_close(&((MemberBytes *)stream)->archive);
}

static size_t read_checked(Stream *stream, char *out, size_t size) {
    Checker *self = (Checker *)stream;
    size = stream_read(stream->below, out, size);
    self->crc = crc32(self->crc, (const Bytef *)out, (uInt)size);
    bool reported = stream->report->counts[D_BAD_COMPRESSION];
    if (!size && !reported && (stream->delivered != self->member.size || self->crc != self->member.crc))
        report_add(stream->report, D_BAD_COMPRESSION, NOWHERE,
                   "the ZIP member is damaged, so any value may be wrong");
    return size;
}

bool zip_has_magic(Text start) {
    return start.size == ZIP_MAGIC_SIZE &&
           (memcmp(start.at, "PK\3\4", 4) == 0 || memcmp(start.at, "PK\5\6", 4) == 0 ||
            memcmp(start.at, "PK\6\6", 4) == 0);
}

static bool check_is_readable(const MemberData *member, const char *name, Report *report) {
    const char *fault = member->is_encrypted ? "encrypted"
                        : member->method != METHOD_STORED && member->method != METHOD_DEFLATED
                            ? "neither stored nor deflated"
                            : NULL;
    return !fault ||
           report_refuse(report, NOWHERE, "%s in this ZIP archive is %s; unpack it first", name, fault);
}

/* `range` starts empty, and stays so if the member cannot be read. */
static Stream *unpack_member(MemberBytes *range, const MemberData *member, const char *name) {
    Report *report = range->stream.report;
    if (!check_is_readable(member, name, report))
        return &range->stream;
    range->position = member->offset;
    range->end = member->offset + member_size_in(member, &range->archive);
    Stream *data = member->method == METHOD_DEFLATED ? stream_inflate(&range->stream, true) : &range->stream;
    if (member->is_cut)
        return data;
    Checker *checker = stream_new(sizeof *checker, data, report, read_checked);
    checker->member = *member;
    return &checker->stream;
}

Stream *stream_unzip(Stream *below) {
    MemberBytes *range = stream_new(sizeof *range, NULL, below->report, read_range);
    range->stream.release = release_range;
    source_from_stream(&range->archive, below, true);
    source_drain(&range->archive);
    const MemberChoice choice = choice_make(&range->archive);
    return choice_check(&choice, 0, below->report) ? unpack_member(range, &choice.best.data, choice.best.name)
                                                   : &range->stream;
}

Stream *stream_from_member(const Source *archive, const MemberData *member, const char *name,
                           Report *report) {
    MemberBytes *range = stream_new(sizeof *range, NULL, report, read_range);
    range->archive = *archive; /* borrowed, with the faults of this reader going to its own report */
    range->archive.report = report;
    range->archive.progress = NULL;
    return unpack_member(range, member, name);
}
