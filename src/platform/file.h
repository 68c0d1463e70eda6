/* Descriptors, whole writes and temporary files. Failures leave their reason in errno. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/stat.h>

/* Fills each closed standard descriptor with one that fails on use, so that no file we open takes its
 * place. */
bool file_guard_standard_streams(void);

/* After a failed read or write. Waits for the poll() `event` if the descriptor is a non-blocking one. */
bool file_should_retry(int descriptor, short event);
bool file_write_all(int descriptor, const char *at, size_t size);
/* Fails if the file ends before `size` bytes are read. */
bool file_read_all(int descriptor, char *out, size_t size, uint64_t offset);
void file_close(int descriptor);

/* The same for all names of one file. */
typedef struct {
    uint64_t device, inode;
} FileIdentity;

FileIdentity file_identity(const char *path);

static inline bool file_is_same(const struct stat *a, const struct stat *b) {
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

/* $TMPDIR, or /tmp. */
const char *file_temporary_folder(void);
/* A new file in `folder` that has no name, so that nothing is left however the program ends; or -1. */
int file_open_unnamed(const char *folder);
