/* Chooses the STEP member of an archive, and reads it. An archive lists its members at its end, so it is
 * first made seekable: a Source serves for that. */
#include "input/zip.h"

#include "base/path.h"
#include "input/gzip.h"
#include "input/members.h"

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
    ZipMember member;
    uLong crc;
} Checker;

/* How likely a member is to be the one that the user means, from least to most. */
typedef enum { NOT_A_FILE, ANY_FILE, IFC_FILE, PACKED_STEP_FILE, STEP_FILE } Rank;

typedef struct {
    ZipMember best;
    Rank rank;
    size_t members, files;
} MemberChoice;

static Rank rank_of(const ZipMember *member) {
    Text name = path_leaf(text_of(member->name));
    /* A folder, or what macOS adds: a ._ companion for each file, and .DS_Store. */
    if ((!name.size && !member->size) || text_starts_with(name, ". ") || text_is(name, ".ds store"))
        return NOT_A_FILE;
    if (!member->size && !member->crc && !member->is_cut)
        return ANY_FILE;
    return path_is_plain_step(name)       ? STEP_FILE
           : path_is_step(name)           ? PACKED_STEP_FILE
           : text_ends_with(name, ".ifc") ? IFC_FILE
                                          : ANY_FILE;
}

/* The standard gives this name to the main file of a model that is spread over several. */
static bool is_main_file(const ZipMember *member) {
    return text_is(path_leaf(text_of(member->name)), "iso-10303.p21");
}

static bool is_in_folder_of(const ZipMember *member, const ZipMember *other) {
    size_t folder_size = (size_t)(path_leaf(text_of(other->name)).at - other->name);
    return strncmp(member->name, other->name, folder_size) == 0;
}

/* Of two STEP files the earlier is chosen. But a main file wins over the files in and under its own folder,
 * and loses to those in the folders above it. */
static bool replaces(const ZipMember *later, const ZipMember *earlier) {
    if (is_main_file(later))
        return is_in_folder_of(earlier, later);
    return is_main_file(earlier) && is_in_folder_of(earlier, later) && !is_in_folder_of(later, earlier);
}

static void consider(void *context, const ZipMember *member) {
    MemberChoice *choice = context;
    Rank rank = rank_of(member);
    choice->members++;
    choice->files += rank != NOT_A_FILE;
    if (rank > choice->rank || (rank == STEP_FILE && replaces(member, &choice->best))) {
        choice->rank = rank;
        choice->best = *member;
    }
}

static bool has_found_one(const MemberChoice *choice) {
    return choice->rank > ANY_FILE || (choice->rank == ANY_FILE && choice->files == 1);
}

static bool check_choice(const MemberChoice *choice, ListState list, Report *report) {
    static const char *const faults[] = {[LIST_IS_SOUND] = "holds no STEP file (.stp, .step or .p21)",
                                         [LIST_IS_DAMAGED] =
                                             "is damaged, and no STEP file can be found in it",
                                         [LIST_IS_MISSING] = "is cut short before any STEP file"};
    const char *name = choice->best.name;
    if (!has_found_one(choice))
        return report_refuse(report, NOWHERE, "this ZIP archive %s",
                             list == LIST_IS_SOUND && !choice->members ? "is empty" : faults[list]);
    if (choice->best.is_encrypted)
        return report_refuse(report, NOWHERE, "%s in this ZIP archive is encrypted; unpack it first", name);
    if (choice->best.method != METHOD_STORED && choice->best.method != METHOD_DEFLATED)
        return report_refuse(report, NOWHERE,
                             "%s in this ZIP archive is neither stored nor deflated; unpack it first", name);
    if (list == LIST_IS_MISSING)
        report_add(report, D_TRUNCATED, NOWHERE,
                   "the ZIP archive is cut short: its list of members is missing");
    if (list == LIST_IS_DAMAGED)
        report_add(
            report, D_BAD_COMPRESSION, NOWHERE,
            "the ZIP archive's list of members is damaged, so there may be more members than were found");
    if (choice->files > 1)
        report_add(report, D_ARCHIVE_MEMBERS, NOWHERE, "the archive holds %zu files; only %s is converted",
                   choice->files, name);
    return true;
}

static bool choose_member(Source *archive, ZipMember *chosen) {
    MemberChoice listed = {0}, found = {0};
    ListState list = members_visit_listed(archive, consider, &listed);
    if (list != LIST_IS_SOUND)
        members_visit_in_turn(archive, consider, &found);
    const MemberChoice *choice = found.members >= listed.members ? &found : &listed;
    *chosen = choice->best;
    return check_choice(choice, list, archive->report);
}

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
    return start.size == 4 && (memcmp(start.at, "PK\3\4", 4) == 0 || memcmp(start.at, "PK\5\6", 4) == 0 ||
                               memcmp(start.at, "PK\6\6", 4) == 0);
}

Stream *stream_unzip(Stream *below) {
    Report *report = below->report;
    MemberBytes *range = stream_new(sizeof *range, NULL, report, read_range);
    range->stream.release = release_range;
    source_from_stream(&range->archive, below, true);
    source_drain(&range->archive);
    ZipMember member;
    if (!choose_member(&range->archive, &member))
        return &range->stream;
    range->position = member.data_offset;
    range->end = range->position +
                 (member.is_cut ? range->archive.size : MIN(member.compressed_size, range->archive.size));
    Stream *data = member.method == METHOD_DEFLATED ? stream_inflate(&range->stream, true) : &range->stream;
    if (member.is_cut)
        return data;
    Checker *checker = stream_new(sizeof *checker, data, report, read_checked);
    checker->member = member;
    return &checker->stream;
}
