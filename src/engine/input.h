/* One model to convert: a file that the host has named, or one that -r has found. */
#pragma once

#include "engine/host.h"
#include "input/archive.h"
#include "platform/folder.h"

/* An input that was opened before its turn, to see whether it is an archive. */
typedef struct {
    Progress progress;
    Host *host;
    char *name;    /* as messages show it */
    Report report; /* of opening it */
    HostFile file; /* zeroed for a member. Unless it is an archive, whoever reads it takes it over. */
    bool is_archive;
    Archive archive;
    size_t followed; /* how many more members --follow reads, if the archive is read as one file */
} OpenedInput;

typedef struct {
    const char *name;   /* null for standard input. Unless it is a member, this is its path too. */
    size_t folder_size; /* of the start of the name that is the folder which --follow stays in */
    Folders *folders;   /* that folder, if inputs share it; or null */
    size_t origin;      /* the index of the host's input that it comes from */
    bool is_found;
    uint64_t size; /* if it is found */

    const OpenedInput *outer;    /* the archive that it is in, or null */
    const ArchiveMember *member; /* of that archive */
    OpenedInput *opened;         /* or null */
    Report *fault;               /* if this is set, there is nothing to convert but only this to tell */
} Input;

/* `word` is a path, or "-". */
Input input_named(const char *word, size_t origin);
/* Whether it is worth converting beside others, and not by all threads together. */
bool input_is_small(const Input *input, const Host *host);

/* Whether it is opened, and is an archive in which one STEP file could refer to another. */
static inline bool input_has_several_members(const Input *input) {
    return input->opened && input->opened->is_archive && input->opened->archive.members.count > 1;
}

/* Whether it is opened, and is an archive that -r with --follow never leaves. That is any archive but a
 * single STEP file in packed form, such as x.stpZ, whose parts lie beside it. */
bool input_is_self_contained(const Input *input);

/* A failure is in the result's report. `encoding` and `is_searched` are as in ArchiveOptions. */
OpenedInput *input_open(const Input *input, Host *host, const char *encoding, bool is_searched);
/* Accepts null. */
void input_close(OpenedInput *opened);

/* Such as parts.zip/sub/a.stp. */
const char *name_of_member(Arena *arena, const OpenedInput *outer, const ArchiveMember *member);
