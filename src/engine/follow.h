/* --follow: the STEP files that an input leads to, each once, depth first. */
#pragma once

#include "engine/input.h"
#include "model/query.h"
#include "platform/file.h"

typedef struct {
    char *path;                  /* to open, unless it is a member */
    const Archive *archive;      /* that it is in, or null */
    const ArchiveMember *member; /* of that archive */
    OpenedInput *opened;         /* for the input, if it is open already */
    char *name; /* to show: below the input's folder as the user spelled it; null for standard input */
    int error;  /* the errno value with which the host has turned the file down, or 0 */
    bool visited;
    size_t depth; /* 0 for the input, 1 for a file that the input refers to, and so on */
} LinkedFile;

/* A definition that refers to another file. All three are indexes; that of the definition is within
 * its file. */
typedef struct {
    size_t from, definition, to;
} Referral;

typedef struct {
    Host *host;
    Text folder; /* the start of the input's name: the folder that it is in, or that -r found it under */
    Folders *folders, own_folders;
    const OpenedInput *outer;   /* the archive in which the input's references are looked for, or null */
    const ArchiveMember *start; /* the input, as a member of that archive */
    bool stays_inside;          /* they are not looked for beside the archive too */
    OpenedInput *owned;         /* is closed with the follower; or null */
    Arena arena;
    VECTOR(LinkedFile) files;
    Table identities;     /* maps what identifies a file to 1 + its index in `files` */
    VECTOR(size_t) trail; /* the files from the input to the current one */
    VECTOR(Referral) referrals;
    VECTOR(Referral) pending;
    bool is_forbidden; /* the host has ended the conversion, on hearing of a file that was found */
} Follower;

/* The input is file 0, and its name must last. Nothing is looked up until follower_search(). `is_recursive`
 * is for -r. */
void follower_init(Follower *follower, Host *host, const Input *input, bool is_recursive);
void follower_free(Follower *follower);

/* The same for all names of a member or, if that is null, of the file on the disk at `path`. */
FileIdentity follower_key(const char *path, const ArchiveMember *member);

/* Finds the files that the `current` one refers to, and reports those that cannot be followed. `identity` is
 * the host's number for the current file, or 0. */
void follower_search(Follower *follower, size_t current, uint64_t identity, Query *q);
/* Gives the next file to read. False when there are no more. */
bool follower_next(Follower *follower, size_t *next);
