/* The contents of a member of a ZIP archive. */
#pragma once

#include "input/members.h"

enum { ZIP_MAGIC_SIZE = 4 };

/* Whether a file that starts with these bytes is an archive. */
bool zip_has_magic(Text start);
/* The member that stands for the archive `below`. */
Stream *stream_unzip(Stream *below);
/* The archive must be read in place or have ended, and must outlast the stream. Threads may share it. */
Stream *stream_from_member(const Source *archive, const MemberData *member, const char *name, Report *report);
