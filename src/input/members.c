/* Finds the members of a ZIP archive. An archive describes each member twice: in a header before its data,
 * and in a list at the end, the central directory.
 *
 * We read both ourselves, since minizip 1.1 misreads zip64 sizes, and loading libzip would add more than half
 * to the time that a small file takes. The layouts are those of PKWARE's APPNOTE. */
#include "input/members.h"

#include "base/path.h"

enum { HEADER_SIZE = 30, ENTRY_SIZE = 46, END_SIZE = 22, LOCATOR_SIZE = 20, END64_SIZE = 56 };
enum { TRAILER_SIZE = 16, TRAILER64_SIZE = 24 };
enum { MAX_FIELD_SIZE = 0xFFFF, ZIP64_FIELD = 1, FLAG_ENCRYPTED = 1, FLAG_HAS_TRAILER = 8 };

typedef struct {
    uint64_t start, end, count;
} CentralDirectory;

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
static bool find_directory(Source *archive, CentralDirectory *directory) {
    char tail[END_SIZE + MAX_FIELD_SIZE], large[END64_SIZE];
    uint64_t tail_offset = archive->size - MIN(archive->size, sizeof tail);
    for (size_t size = source_read_all(archive, tail_offset, tail, sizeof tail); size >= END_SIZE; size--) {
        const char *record = tail + size - END_SIZE;
        if (memcmp(record, "PK\5\6", 4) != 0)
            continue;
        bool zip64 = read_marked(archive, tail_offset + size - END_SIZE - LOCATOR_SIZE, large, LOCATOR_SIZE,
                                 "PK\6\7") &&
                     read_marked(archive, number_at(large + 8, 8), large, END64_SIZE, "PK\6\6");
        directory->count = zip64 ? number_at(large + 32, 8) : number_at(record + 10, 2);
        directory->start = zip64 ? number_at(large + 48, 8) : number_at(record + 16, 4);
        directory->end = directory->start + (zip64 ? number_at(large + 40, 8) : number_at(record + 12, 4));
        if (directory->start <= directory->end && directory->end <= archive->size)
            return true;
    }
    return false;
}

/* A number that is too large for its 32 bits is written as 0xFFFFFFFF, and given in full in the zip64 extra
 * field. */
static void read_zip64_field(Text extra, ZipMember *member) {
    uint64_t *numbers[] = {&member->data.size, &member->data.compressed_size, &member->offset};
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

/* The end of a long name says what kind of file it is. The dots cover no part of a UTF-8 character. */
static void keep_name(ZipMember *member, Text name) {
    const size_t kept = MIN(name.size, sizeof member->name - 1);
    memcpy(member->name, name.at + name.size - kept, kept);
    for (size_t i = 0; kept < name.size && (i < 3 || (member->name[i] & 0xC0) == 0x80); i++)
        member->name[i] = '.';
}

/* A header and an entry of the list have the same `fields`, from the flags to the size of the extra fields.
 * The name and the extra fields are at `position`, which is moved past them. Set the member's
 * `offset` first. */
static bool read_fields(Source *archive, const char *fields, uint64_t *position, ZipMember *member) {
    char rest[2 * MAX_FIELD_SIZE];
    size_t name_size = number_at(fields + 20, 2), extra_size = number_at(fields + 22, 2);
    if (source_read_all(archive, *position, rest, name_size + extra_size) < name_size + extra_size)
        return false;
    *member = (ZipMember){.offset = member->offset,
                          .has_trailer = number_at(fields, 2) & FLAG_HAS_TRAILER,
                          .data = {.is_encrypted = number_at(fields, 2) & FLAG_ENCRYPTED,
                                   .method = (uint16_t)number_at(fields + 2, 2),
                                   .crc = (uint32_t)number_at(fields + 8, 4),
                                   .compressed_size = number_at(fields + 12, 4),
                                   .size = number_at(fields + 16, 4)}};
    keep_name(member, (Text){rest, name_size});
    read_zip64_field((Text){rest + name_size, extra_size}, member);
    *position += name_size + extra_size;
    return true;
}

static bool are_same_name(const char *a, const char *b) {
    for (; *a && (*a == *b || (is_path_separator(*a) && is_path_separator(*b))); a++)
        b++;
    return *a == *b;
}

/* Reads the member as its own header describes it. The header has no sizes if the member has a trailer. */
static bool read_header(Source *archive, uint64_t offset, ZipMember *member) {
    char header[HEADER_SIZE];
    uint64_t position = offset + HEADER_SIZE;
    member->offset = offset;
    if (!read_marked(archive, offset, header, sizeof header, "PK\3\4") ||
        !read_fields(archive, header + 6, &position, member))
        return false;
    member->data.offset = position;
    return true;
}

/* Whether the list of members ends where it should. A digital signature may close the list. An entry after
 * the list's end, or a member before an empty list, shows that the list's stated size is wrong. */
static bool ends_soundly(Source *archive, const CentralDirectory *directory, uint64_t position,
                         uint64_t count) {
    char magic[4];
    return count >= directory->count &&
           (position >= directory->end || read_marked(archive, position, magic, sizeof magic, "PK\5\5")) &&
           !read_marked(archive, position, magic, sizeof magic, "PK\1\2") &&
           (count || !read_marked(archive, 0, magic, sizeof magic, "PK\3\4"));
}

ListState members_visit_listed(Source *archive, MemberVisitor *visit, void *context) {
    CentralDirectory directory;
    if (!find_directory(archive, &directory))
        return LIST_IS_MISSING;
    char entry[ENTRY_SIZE];
    uint64_t position = directory.start, count = 0;
    bool all_agree = true;
    for (; position < directory.end && read_marked(archive, position, entry, sizeof entry, "PK\1\2");
         count++) {
        ZipMember member = {.offset = number_at(entry + 42, 4)};
        position += ENTRY_SIZE;
        if (!read_fields(archive, entry + 8, &position, &member))
            return LIST_IS_DAMAGED;
        position += number_at(entry + 32, 2); /* its comment */
        ZipMember own;                        /* its header is the only check on its entry in the list */
        if (read_header(archive, member.offset, &own) && are_same_name(own.name, member.name)) {
            member.data.offset = own.data.offset;
            visit(context, &member);
        } else {
            all_agree = false;
        }
    }
    return all_agree && ends_soundly(archive, &directory, position, count) ? LIST_IS_SOUND : LIST_IS_DAMAGED;
}

/* A program that streams an archive gives a member's sizes in a trailer after its data. The right trailer is
 * the one that states its own distance from the start of the data. Returns its offset, or 0. */
static uint64_t find_trailer(Source *archive, uint64_t data) {
    char block[64 << 10];
    size_t size;
    for (uint64_t from = data; (size = source_read_all(archive, from, block, sizeof block)) >= TRAILER_SIZE;
         from += size - TRAILER_SIZE + 1)
        for (size_t i = 0; i + TRAILER_SIZE <= size; i++)
            if (memcmp(block + i, "PK\7\10", 4) == 0 &&
                number_at(block + i + 8, 4) == (uint32_t)(from + i - data))
                return from + i;
    return 0;
}

/* Fills in what the trailer says, and returns the offset after it. */
static uint64_t read_trailer(Source *archive, uint64_t data, ZipMember *member) {
    char trailer[TRAILER64_SIZE] = {0};
    uint64_t offset = find_trailer(archive, data);
    member->data.is_cut = !offset;
    if (!offset)
        return archive->size;
    size_t size = source_read_all(archive, offset, trailer, sizeof trailer);
    bool is_short = size < TRAILER64_SIZE || memcmp(trailer + TRAILER_SIZE, "PK", 2) == 0;
    member->data.crc = (uint32_t)number_at(trailer + 4, 4);
    member->data.compressed_size = offset - data;
    member->data.size = is_short ? number_at(trailer + 12, 4) : number_at(trailer + 16, 8);
    return offset + (is_short ? TRAILER_SIZE : TRAILER64_SIZE);
}

void members_visit_in_turn(Source *archive, MemberVisitor *visit, void *context) {
    ZipMember member;
    for (uint64_t position = 0; read_header(archive, position, &member);) {
        if (member.has_trailer) {
            position = read_trailer(archive, member.data.offset, &member);
        } else {
            member.data.is_cut = member.data.compressed_size > archive->size - member.data.offset;
            position = member.data.is_cut ? archive->size : member.data.offset + member.data.compressed_size;
        }
        visit(context, &member);
    }
}

void members_report_damage(ListState list, Report *report) {
    if (list == LIST_IS_MISSING)
        report_add(report, D_TRUNCATED, NOWHERE,
                   "the ZIP archive is cut short: its list of members is missing");
    if (list == LIST_IS_DAMAGED)
        report_add(
            report, D_BAD_COMPRESSION, NOWHERE,
            "the ZIP archive's list of members is damaged, so there may be more members than were found");
}
