/* Which members a ZIP archive has, and where the data of each is. */
#pragma once

#include "input/source.h"

enum { METHOD_STORED = 0, METHOD_DEFLATED = 8 };

typedef struct {
    char name[512]; /* a longer name loses its beginning */
    uint64_t method, crc, size, compressed_size;
    uint64_t offset; /* of its own header, which comes before its data */
    uint64_t data_offset;
    bool is_encrypted;
    bool has_trailer; /* its sizes and checksum follow its data */
    bool is_cut;      /* the archive ends within its data, so its sizes and checksum may be unknown */
} ZipMember;

typedef enum { LIST_IS_SOUND, LIST_IS_DAMAGED, LIST_IS_MISSING } ListState;
typedef void MemberVisitor(void *context, const ZipMember *member);

/* Visits the members in the list at the end of the archive, as far as that list can be read. */
ListState members_visit_listed(Source *archive, MemberVisitor *visit, void *context);
/* Visits the members without the list, by going from the header of each to the next. */
void members_visit_in_turn(Source *archive, MemberVisitor *visit, void *context);
