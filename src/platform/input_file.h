/* The raw bytes of an input: a file or pipe of the system, or whatever a host program reads for us. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/stat.h>

typedef struct InputFile InputFile;
struct InputFile {
    /* Returns how many bytes it has read, 0 at the end, or minus an errno value. */
    int64_t (*read)(InputFile *file, char *out, size_t size, uint64_t offset);
    void (*close)(InputFile *file); /* may be null */
    /* If this is not 0, threads may read at any offset. Otherwise the bytes come once and in order. */
    uint64_t size;
    /* What input_file_peek() has read. A reader of a file that comes only once has to start with these. */
    char peeked[4];
    size_t peeked_size;

    /* These are zero unless it is the system's. */
    int descriptor;
    uint64_t start; /* standard input may have been read up to here before we got it */
    struct stat status;
};

/* Opens `path`, or takes standard input if that is null. Returns 0 or an errno value. */
int input_file_open(InputFile *file, const char *path, bool may_be_link);
/* Does nothing to a zeroed file. */
void input_file_close(InputFile *file);

/* Fills `peeked`, as far as the file goes. Returns 0 or an errno value. */
int input_file_peek(InputFile *file);

static inline bool input_file_is_folder(const InputFile *file) {
    return S_ISDIR(file->status.st_mode);
}

/* Whether somebody has written to the file since it was opened, as far as we can tell. */
bool input_file_has_changed(const InputFile *file);
/* Moves the next bytes of a pipe to the descriptor `to` without bringing them in. Returns 0 if it cannot. */
size_t input_file_splice(const InputFile *file, int to);

/* Whether `path` is a regular file of less than `size` bytes, or is not there at all. */
bool input_file_is_smaller(const char *path, uint64_t size);
