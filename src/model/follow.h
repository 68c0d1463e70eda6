/* --follow: the STEP files that an input leads to, each once, depth first. */
#pragma once

#include "model/query.h"
#include "platform/folder.h"

typedef struct {
    char *path; /* to open */
    char *name; /* to show: below the input's folder as the user spelled it */
    bool visited;
    size_t depth; /* how many files lie between it and the input, counting that */
} LinkedFile;

/* A definition, by its place among its file's, that refers to another file. */
typedef struct {
    size_t from, definition, to;
} Referral;

typedef struct {
    Folders folders;
    size_t prefix_size; /* of the folder in the input's name */
    VECTOR(LinkedFile) files;
    Table identities;     /* for a file's device and inode, one more than its place in `files` */
    VECTOR(size_t) trail; /* the files from the input to the current one */
    VECTOR(Referral) referrals;
    VECTOR(Referral) pending;
} Follower;

/* The input is file 0; `path` is null for standard input. Nothing is looked up until follower_gather(). */
void follower_init(Follower *follower, const char *path);
void follower_free(Follower *follower);

/* Finds the files that the current one refers to, and reports those that cannot be followed. */
void follower_gather(Follower *follower, size_t current, Query *q);
/* The file found so far that is the one of `status`, or null. */
const LinkedFile *follower_find(Follower *follower, const struct stat *status);
/* False when there are no more. */
bool follower_next(Follower *follower, size_t *next);

/* For a view without --follow: warns if parts have their content in other STEP files. */
void warn_of_unfollowed_files(Query *q);
