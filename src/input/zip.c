/* An archive lists its members at its end, so it is first made seekable: a Source serves for that. */
#include "input/source.h"

#include <minizip/unzip.h>

typedef struct {
    Stream stream;
    Source archive;
    uint64_t position;
    bool ran_out; /* minizip takes missing bytes at the end for zeros */
    unzFile zip;
    uint64_t member_size, compressed_size;
} Unzipper;

static voidpf open_archive(voidpf self, const void *name, int mode) {
    (void)name, (void)mode;
    return self;
}

static uLong read_archive(voidpf opaque, voidpf file, void *out, uLong size) {
    (void)file;
    Unzipper *self = opaque;
    size_t got = source_read_all(&self->archive, self->position, out, size);
    self->position += got;
    self->ran_out |= got < size;
    return got;
}

static ZPOS64_T tell_archive(voidpf opaque, voidpf file) {
    (void)file;
    return ((Unzipper *)opaque)->position;
}

static long seek_archive(voidpf opaque, voidpf file, ZPOS64_T offset, int origin) {
    (void)file;
    Unzipper *self = opaque;
    self->position = offset + (origin == ZLIB_FILEFUNC_SEEK_CUR   ? self->position
                               : origin == ZLIB_FILEFUNC_SEEK_END ? self->archive.size
                                                                  : 0);
    return self->position > self->archive.size ? -1 : 0;
}

static int succeed(voidpf opaque, voidpf file) {
    (void)opaque, (void)file;
    return 0;
}

static size_t read_member(Stream *stream, char *out, size_t size) {
    Unzipper *self = (Unzipper *)stream;
    if (!stream_check_inflation(stream->report, stream->delivered,
                                MIN(self->compressed_size, self->archive.size)))
        return 0;
    int got = unzReadCurrentFile(self->zip, out, (unsigned)size);
    if (got > 0)
        return (size_t)got;
    /* A failed read does not say how much it gave before the damage, but the position does. */
    size_t before_damage = got < 0 ? (size_t)(unztell64(self->zip) - stream->delivered) : 0;
    stream->ended = true;
    if (got < 0 || unzCloseCurrentFile(self->zip) != UNZ_OK || stream->delivered != self->member_size)
        report_add(stream->report, D_BAD_COMPRESSION, NOWHERE,
                   "the ZIP member is damaged, so any value may be wrong");
    return before_damage;
}

static size_t read_raw(Stream *stream, char *out, size_t size) {
    return read_archive(stream, NULL, out, size);
}

static void release_unzipper(Stream *stream) {
    Unzipper *self = (Unzipper *)stream;
    if (self->zip)
        unzClose(self->zip);
    source_close(&self->archive);
}

enum { NOT_A_FILE, ANY_FILE, STEP_FILE, ROOT_FILE };

static int rank_member(const char *path) {
    const char *slash = strrchr(path, '/');
    Text name = text_of(slash ? slash + 1 : path);
    if (!name.size || text_starts_with(name, ". ")) /* a folder, or macOS's ._ companion of a file */
        return NOT_A_FILE;
    if (text_is(name, "iso-10303.p21"))
        return ROOT_FILE;
    return source_has_step_name(name) || text_ends_with(name, ".ifc") ? STEP_FILE : ANY_FILE;
}

static bool open_member(Unzipper *self) {
    Report *report = self->stream.report;
    char name[512] = {0};
    unz_file_info64 info;
    unz64_file_pos best_position;
    int best = NOT_A_FILE;
    size_t files = 0;
    for (int at = unzGoToFirstFile(self->zip); at == UNZ_OK; at = unzGoToNextFile(self->zip)) {
        if (unzGetCurrentFileInfo64(self->zip, &info, name, sizeof name - 1, NULL, 0, NULL, 0) != UNZ_OK)
            break;
        int rank = rank_member(name);
        files += rank != NOT_A_FILE;
        if (rank > best && unzGetFilePos64(self->zip, &best_position) == UNZ_OK)
            best = rank;
    }
    if (best == NOT_A_FILE || (best == ANY_FILE && files > 1))
        return report_refuse(report, NOWHERE, "this ZIP archive holds no STEP file (.stp, .step or .p21)");
    if (unzGoToFilePos64(self->zip, &best_position) != UNZ_OK ||
        unzGetCurrentFileInfo64(self->zip, &info, name, sizeof name - 1, NULL, 0, NULL, 0) != UNZ_OK)
        return report_refuse(report, NOWHERE, "this ZIP archive is damaged");
    if (info.flag & 1)
        return report_refuse(report, NOWHERE, "%s in this ZIP archive is encrypted; unpack it first", name);
    if ((info.compression_method && info.compression_method != Z_DEFLATED) ||
        unzOpenCurrentFile(self->zip) != UNZ_OK)
        return report_refuse(report, NOWHERE,
                             "%s in this ZIP archive is damaged, or neither stored nor deflated", name);
    if (files > 1)
        report_add(report, D_ARCHIVE_MEMBERS, NOWHERE, "the archive holds %zu files; only %s is converted",
                   files, name);
    self->member_size = info.uncompressed_size;
    self->compressed_size = info.compressed_size;
    return true;
}

/* With the list of members lost, the first member can still be read from its local header. */
static Stream *salvage(Unzipper *self) {
    enum { HEADER_SIZE = 30, METHOD = 8, NAME_SIZE = 26, EXTRA_SIZE = 28 };
    unsigned char header[HEADER_SIZE] = {0};
    source_read_all(&self->archive, 0, (char *)header, sizeof header);
    self->position = HEADER_SIZE + header[NAME_SIZE] + header[EXTRA_SIZE] +
                     256U * (header[NAME_SIZE + 1] + header[EXTRA_SIZE + 1]);
    self->stream.read = read_raw;
    report_add(self->stream.report, D_TRUNCATED, NOWHERE,
               "the ZIP archive is cut short: its list of members is missing");
    return header[METHOD] == Z_DEFLATED ? stream_inflate(&self->stream, true) : &self->stream;
}

Stream *stream_unzip(Stream *below) {
    Unzipper *self = stream_new(sizeof *self, NULL, below->report, read_member);
    self->stream.release = release_unzipper;
    source_from_stream(&self->archive, below, true);
    source_drain(&self->archive);
    zlib_filefunc64_def access = {.zopen64_file = open_archive,
                                  .zread_file = read_archive,
                                  .ztell64_file = tell_archive,
                                  .zseek64_file = seek_archive,
                                  .zclose_file = succeed,
                                  .zerror_file = succeed,
                                  .opaque = self};
    self->zip = unzOpen2_64("", &access);
    if (!self->zip || self->ran_out)
        return salvage(self);
    self->stream.ended = !open_member(self);
    return &self->stream;
}
