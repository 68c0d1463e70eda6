/* From a file to plain bytes, through whatever compression and wide encoding it has. */
#pragma once

#include "input/archive.h"

/* The caller keeps the file, and calls source_close() whatever the result. `progress` may be null. */
bool source_open(Source *source, InputFile *file, bool rereadable, Report *report, Progress *progress);
/* The same for a member of an open archive. */
bool source_open_member(Source *source, const Archive *archive, const ArchiveMember *member, bool rereadable,
                        Report *report, Progress *progress);
/* The same for the member that stands for an open archive. --follow will read `followed` of the others. */
bool source_open_archive(Source *source, const Archive *archive, size_t followed, bool rereadable,
                         Report *report, Progress *progress);
