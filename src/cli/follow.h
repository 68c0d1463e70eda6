/* --follow: the STEP files that an input leads to, each once, depth first. */
#pragma once

#include "model/builder.h"

#include <sys/types.h>

typedef struct {
    char *path; /* to open */
    char *name; /* to show: below the input's folder as the user spelled it */
    dev_t device;
    ino_t inode;
    bool visited;
    size_t referrer; /* the file it was reached from; the input's is itself */
} LinkedFile;

/* A definition, by its place among its file's, that refers to another file. */
typedef struct {
    size_t from, definition, to;
} Referral;

typedef struct {
    char *root;
    size_t prefix_size; /* of the folder in the input's name */
    VECTOR(LinkedFile) files;
    VECTOR(Referral) referrals;
    VECTOR(Referral) pending;
} Follower;

/* The input is file 0; `path` is null for standard input. Nothing is looked up until follower_gather(). */
void follower_init(Follower *follower, const char *path);
void follower_free(Follower *follower);

/* Finds the files that the current one refers to, and reports those that cannot be followed. */
void follower_gather(Follower *follower, size_t current, Builder *b);
/* False when there are no more. */
bool follower_next(Follower *follower, size_t *next);
