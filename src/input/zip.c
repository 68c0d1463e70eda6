/* An archive lists its members at its end, so it is first made seekable: a Source serves for that.
 *
 * The list is read here, since minizip 1.1 misreads zip64 sizes, and loading libzip would add more than
 * half to the time that a small file takes. The layouts are those of PKWARE's APPNOTE. */
#include "input/zip.h"

#include "input/gzip.h"
#include "input/path.h"
#include "input/source.h"

#include <zlib.h>

enum { LOCAL_SIZE = 30, ENTRY_SIZE = 46, END_SIZE = 22, LOCATOR_SIZE = 20, END64_SIZE = 56 };
enum { LONGEST_FIELD = 0xFFFF, STORED = 0, DEFLATED = 8, ENCRYPTED = 1, ZIP64_FIELD = 1 };

typedef struct {
    char name[512];
    uint64_t flags, method, crc, size, compressed_size, offset;
} Member;

/* A range of the archive's bytes. */
typedef struct {
    Stream stream;
    Source archive;
    uint64_t position, end;
} Range;

/* What the range holds, checked against the list. */
typedef struct {
    Stream stream;
    Member member;
    uLong crc;
} Checker;

static uint64_t number_at(const char *at, size_t size) {
    uint64_t number = 0;
    while (size--)
        number = number << 8 | (unsigned char)at[size];
    return number;
}

/* Reads a structure of the archive, if the one that `magic` marks is there. */
static bool read_marked(Source *archive, uint64_t offset, char *out, size_t size, const char *magic) {
    return offset < archive->size && source_read_all(archive, offset, out, size) == size &&
           memcmp(out, magic, 4) == 0;
}

/* Finds the list of members from the record at the end, which a comment may follow. */
static bool find_list(Source *archive, uint64_t *start, uint64_t *end) {
    char tail[END_SIZE + LONGEST_FIELD], large[END64_SIZE];
    uint64_t tail_offset = archive->size - MIN(archive->size, sizeof tail);
    for (size_t size = source_read_all(archive, tail_offset, tail, sizeof tail); size >= END_SIZE; size--) {
        const char *record = tail + size - END_SIZE;
        if (memcmp(record, "PK\5\6", 4) != 0)
            continue;
        bool zip64 = read_marked(archive, tail_offset + size - END_SIZE - LOCATOR_SIZE, large, LOCATOR_SIZE,
                                 "PK\6\7") &&
                     read_marked(archive, number_at(large + 8, 8), large, END64_SIZE, "PK\6\6");
        *start = zip64 ? number_at(large + 48, 8) : number_at(record + 16, 4);
        *end = *start + (zip64 ? number_at(large + 40, 8) : number_at(record + 12, 4));
        if (*start <= *end && *end <= archive->size)
            return true;
    }
    return false;
}

/* A number too large for its place is all ones there, and stands in full in an extra field. */
static void read_zip64_field(Text extra, Member *member) {
    uint64_t *numbers[] = {&member->size, &member->compressed_size, &member->offset};
    for (size_t at = 0, end; at + 4 <= extra.size; at = end) {
        end = MIN(at + 4 + number_at(extra.at + at + 2, 2), extra.size);
        if (number_at(extra.at + at, 2) != ZIP64_FIELD)
            continue;
        for (size_t i = 0, next = at + 4; i < COUNT(numbers) && next + 8 <= end; i++) {
            if (*numbers[i] == UINT32_MAX) {
                *numbers[i] = number_at(extra.at + next, 8);
                next += 8;
            }
        }
    }
}

/* Reads the list's entry at `position`, and moves that on. */
static bool read_entry(Source *archive, uint64_t *position, Member *member) {
    char entry[ENTRY_SIZE], rest[2 * LONGEST_FIELD];
    if (!read_marked(archive, *position, entry, sizeof entry, "PK\1\2"))
        return false;
    size_t name_size = number_at(entry + 28, 2), extra_size = number_at(entry + 30, 2);
    if (source_read_all(archive, *position + ENTRY_SIZE, rest, name_size + extra_size) <
        name_size + extra_size)
        return false;
    *member = (Member){.flags = number_at(entry + 8, 2),
                       .method = number_at(entry + 10, 2),
                       .crc = number_at(entry + 16, 4),
                       .compressed_size = number_at(entry + 20, 4),
                       .size = number_at(entry + 24, 4),
                       .offset = number_at(entry + 42, 4)};
    size_t kept = MIN(name_size, sizeof member->name - 1);
    memcpy(member->name, rest + name_size - kept, kept);
    read_zip64_field((Text){rest + name_size, extra_size}, member);
    *position += ENTRY_SIZE + name_size + extra_size + number_at(entry + 32, 2);
    return true;
}

enum { NOT_A_FILE, ANY_FILE, PACKED_STEP_FILE, STEP_FILE, ROOT_FILE };

static int rank_member(Text path) {
    Text name = path_leaf(path);
    /* A folder, or what macOS adds: a ._ companion for each file, and .DS_Store. */
    if (!name.size || text_starts_with(name, ". ") || text_is(name, ".ds store"))
        return NOT_A_FILE;
    if (text_is(name, "iso-10303.p21"))
        return ROOT_FILE;
    if (path_is_plain_step(name) || text_ends_with(name, ".ifc"))
        return STEP_FILE;
    return path_is_step(name) ? PACKED_STEP_FILE : ANY_FILE;
}

static bool choose_member(Source *archive, uint64_t position, uint64_t end, Member *chosen) {
    Report *report = archive->report;
    int best = NOT_A_FILE;
    size_t files = 0;
    if (position == end)
        return report_refuse(report, NOWHERE, "this ZIP archive is empty");
    for (Member member; position < end && read_entry(archive, &position, &member);) {
        int rank = rank_member(text_of(member.name));
        files += rank != NOT_A_FILE;
        if (rank > best) {
            best = rank;
            *chosen = member;
        }
    }
    if (best == NOT_A_FILE || (best == ANY_FILE && files > 1))
        return report_refuse(report, NOWHERE, "this ZIP archive %s",
                             position < end ? "is damaged" : "holds no STEP file (.stp, .step or .p21)");
    if (chosen->flags & ENCRYPTED)
        return report_refuse(report, NOWHERE, "%s in this ZIP archive is encrypted; unpack it first",
                             chosen->name);
    if (chosen->method != STORED && chosen->method != DEFLATED)
        return report_refuse(report, NOWHERE,
                             "%s in this ZIP archive is neither stored nor deflated; unpack it first",
                             chosen->name);
    if (files > 1)
        report_add(report, D_ARCHIVE_MEMBERS, NOWHERE, "the archive holds %zu files; only %s is converted",
                   files, chosen->name);
    return true;
}

static size_t read_range(Stream *stream, char *out, size_t size) {
    Range *self = (Range *)stream;
    size = source_read(&self->archive, self->position, out, (size_t)MIN(size, self->end - self->position));
    self->position += size;
    return size;
}

static void release_range(Stream *stream) {
    source_close(&((Range *)stream)->archive);
}

/* The data of the member whose local header is at `offset`, or null if there is none. */
static Stream *open_data(Range *range, uint64_t offset, uint64_t compressed_size) {
    char header[LOCAL_SIZE];
    if (!read_marked(&range->archive, offset, header, sizeof header, "PK\3\4"))
        return NULL;
    range->position = offset + LOCAL_SIZE + number_at(header + 26, 2) + number_at(header + 28, 2);
    range->end = range->position + MIN(compressed_size, range->archive.size);
    return number_at(header + 8, 2) == DEFLATED ? stream_inflate(&range->stream, true) : &range->stream;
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
    Range *range = stream_new(sizeof *range, NULL, report, read_range);
    range->stream.release = release_range;
    source_from_stream(&range->archive, below, true);
    source_drain(&range->archive);
    uint64_t start, end;
    if (!find_list(&range->archive, &start, &end)) { /* the first member can be read without it */
        report_add(report, D_TRUNCATED, NOWHERE,
                   "the ZIP archive is cut short: its list of members is missing");
        Stream *first = open_data(range, 0, UINT64_MAX);
        return first ? first : &range->stream;
    }
    Member member = {0};
    Stream *data = choose_member(&range->archive, start, end, &member)
                       ? open_data(range, member.offset, member.compressed_size)
                       : NULL;
    if (!data) {
        report_refuse(report, NOWHERE, "this ZIP archive is damaged");
        return &range->stream;
    }
    Checker *checker = stream_new(sizeof *checker, data, report, read_checked);
    checker->member = member;
    return &checker->stream;
}
