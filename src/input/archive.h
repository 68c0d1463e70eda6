/* A ZIP archive that stays open, so that many of its members can be read, by several threads at once. */
#pragma once

#include "base/table.h"
#include "input/choice.h"

typedef struct {
    const char *name; /* UTF-8, with / between its parts, none of which is empty, "." or ".." */
    MemberData data;
} ArchiveMember;

/* How large something may get when it is decompressed: `free` bytes, or `ratio` times its compressed size if
 * that is more. */
typedef struct {
    double free, ratio;
} InflationLimit;

typedef VECTOR(ArchiveMember) ArchiveMembers;

typedef struct {
    Source source;
    Arena arena;
    ArchiveMembers members; /* the STEP files and the archives, in byte order of their names */
    Table spellings;        /* maps a name in lower case to 1 + the index of the first such member */
    MemberChoice choice;
    ArchiveMember chosen;               /* the best of the `choice` */
    InflationLimit limit, member_limit; /* for all members together, and for each */
} Archive;

typedef struct {
    const char *encoding; /* of names that are not UTF-8; null for the code page that ZIP prescribes */
    bool is_searched;     /* archive_find() will be called */
    Report *report;       /* for a failure to read the archive; it must last as long */
    Progress *progress;   /* or null */
} ArchiveOptions;

/* Both return false, with nothing to close, if it is no archive. */

/* The caller has peeked at the file, and keeps it open. */
bool archive_open(Archive *archive, InputFile *file, const ArchiveOptions *options);
bool archive_open_member(Archive *archive, const Archive *outer, const ArchiveMember *member,
                         const ArchiveOptions *options);
void archive_close(Archive *archive);

/* The member of that name or, failing that, of that name in another letter case; or null. */
const ArchiveMember *archive_find(const Archive *archive, const char *name);

/* The member's contents, which may be packed themselves. */
Stream *archive_read(const Archive *archive, const ArchiveMember *member, Report *report);
/* Holds what is unpacked from a member to that member's share of the limit on inflation. With a null `member`
 * the archive is read as one file, which has the whole limit. */
Stream *archive_limit(const Archive *archive, const ArchiveMember *member, Stream *unpacked);
