/* Tells from the first bytes how an input is packed and encoded, and stacks up the streams that undo that. */
#include "input/open.h"

#include "input/gzip.h"
#include "input/wide.h"
#include "input/zip.h"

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

bool source_open(Source *source, InputFile *file, bool rereadable, Report *report, Progress *progress) {
    Stream *raw = stream_from_file(file, report, progress);
    source_from_stream(source, raw, rereadable);
    if (input_file_is_folder(file))
        return report_refuse(report, NOWHERE, "this is a folder; -r converts the STEP files in it");
    source->stream = decode(raw);
    source->file = source->stream == raw ? file : NULL;
    if (source->file && file->size)
        source_read_in_place(source);
    return !report->refused;
}

static bool open_unpacked(Source *source, Stream *stream, bool rereadable, Progress *progress) {
    stream->progress = progress;
    source_from_stream(source, stream, rereadable);
    return !source->report->refused;
}

bool source_open_member(Source *source, const Archive *archive, const ArchiveMember *member, bool rereadable,
                        Report *report, Progress *progress) {
    Stream *packed = archive_read(archive, member, report);
    packed->progress = progress;
    return open_unpacked(source, archive_limit(archive, member, decode(packed)), rereadable, progress);
}

bool source_open_archive(Source *source, const Archive *archive, size_t followed, bool rereadable,
                         Report *report, Progress *progress) {
    const ZipMember *chosen = &archive->choice.best;
    *source = (Source){.report = report};
    if (!choice_check(&archive->choice, followed, report))
        return false;
    Stream *packed = stream_from_member(&archive->source, &chosen->data, chosen->name, report);
    packed = archive_limit(archive, NULL, packed);
    packed->progress = progress;
    return open_unpacked(source, stream_narrow(archive_limit(archive, NULL, unpack(packed))), rereadable,
                         progress);
}
