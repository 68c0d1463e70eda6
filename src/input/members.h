/* Which members a ZIP archive has, and where the data of each is. */
#pragma once

#include "input/source.h"

enum { METHOD_STORED = 0, METHOD_DEFLATED = 8 };

/* All that it takes to read a member. */
typedef struct {
    uint64_t offset, size, compressed_size;
    uint32_t crc;
    uint16_t method;
    bool is_encrypted;
    bool is_cut; /* the archive ends within the data, so the sizes and the checksum may be unknown */
} MemberData;

typedef struct {
    char name[512];   /* a longer name has "..." in place of its beginning */
    uint64_t offset;  /* of its own header, which comes before its data */
    bool has_trailer; /* its sizes and checksum follow its data */
    MemberData data;
} ZipMember;

/* How many of the archive's bytes the member's data takes. */
static inline uint64_t member_size_in(const MemberData *member, const Source *archive) {
    const uint64_t rest = archive->size - MIN(member->offset, archive->size);
    return member->is_cut ? rest : MIN(member->compressed_size, rest);
}

typedef enum { LIST_IS_SOUND, LIST_IS_DAMAGED, LIST_IS_MISSING } ListState;
typedef void MemberVisitor(void *context, const ZipMember *member);

/* Visits the members in the list at the end of the archive, as far as that list can be read. */
ListState members_visit_listed(Source *archive, MemberVisitor *visit, void *context);
/* Visits the members without the list, by going from the header of each to the next. */
void members_visit_in_turn(Source *archive, MemberVisitor *visit, void *context);
/* Says nothing of a sound list. */
void members_report_damage(ListState list, Report *report);
