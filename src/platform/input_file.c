/* Reads the system's files: a regular one at any offset, and anything else in order. */
#include "platform/input_file.h"

#include "base/memory.h"
#include "platform/file.h"
#include "platform/system.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

/* A wide pipe means fewer switches between us and its writer. */
enum { PIPE_SIZE = 1 << 20 };

static int64_t read_descriptor(InputFile *file, char *out, size_t size, uint64_t offset) {
    for (;;) {
        ssize_t got = file->size ? pread(file->descriptor, out, size, (off_t)(file->start + offset))
                                 : read(file->descriptor, out, size);
        if (got >= 0)
            return got;
        if (!file_should_retry(file->descriptor, POLLIN))
            return -errno;
    }
}

static void close_descriptor(InputFile *file) {
    close(file->descriptor);
}

/* Standard input is left at its end, as if we had read it in the usual way. */
static off_t take_position(int descriptor) {
    off_t position = lseek(descriptor, 0, SEEK_CUR);
    return position >= 0 && lseek(descriptor, 0, SEEK_END) >= 0 ? position : -1;
}

int input_file_open(InputFile *file, const char *path, bool may_be_link) {
    int descriptor = path ? open(path, O_RDONLY | O_CLOEXEC | (may_be_link ? 0 : O_NOFOLLOW)) : STDIN_FILENO;
    if (descriptor < 0)
        return errno;
    *file = (InputFile){
        .read = read_descriptor, .close = path ? close_descriptor : NULL, .descriptor = descriptor};
    if (fstat(descriptor, &file->status) != 0)
        file->status = (struct stat){0}; /* the first read will say what is wrong */
    if (S_ISFIFO(file->status.st_mode))
        system_widen_pipe(descriptor, PIPE_SIZE);
    off_t start = S_ISREG(file->status.st_mode) && file->status.st_size ? take_position(descriptor) : -1;
    if (start >= 0 && start < file->status.st_size) {
        file->start = (uint64_t)start;
        file->size = (uint64_t)(file->status.st_size - start);
    }
    return 0;
}

void input_file_close(InputFile *file) {
    if (file->close)
        file->close(file);
    *file = (InputFile){0};
}

int input_file_peek(InputFile *file) {
    const size_t wanted = file->size ? (size_t)MIN(file->size, sizeof file->peeked) : sizeof file->peeked;
    while (file->peeked_size < wanted) {
        const size_t done = file->peeked_size;
        const int64_t got = file->read(file, file->peeked + done, wanted - done, done);
        if (got <= 0)
            return (int)-got;
        file->peeked_size += (size_t)got;
    }
    return 0;
}

bool input_file_has_changed(const InputFile *file) {
    struct stat now;
    if (!S_ISREG(file->status.st_mode) || fstat(file->descriptor, &now) != 0)
        return false;
    struct timespec first = system_modified(&file->status), last = system_modified(&now);
    return now.st_size != file->status.st_size || first.tv_sec != last.tv_sec ||
           first.tv_nsec != last.tv_nsec;
}

size_t input_file_splice(const InputFile *file, int to) {
    return S_ISFIFO(file->status.st_mode) ? system_splice(file->descriptor, to, PIPE_SIZE) : 0;
}

bool input_file_is_smaller(const char *path, uint64_t size) {
    struct stat status;
    return stat(path, &status) != 0 || (S_ISREG(status.st_mode) && (uint64_t)status.st_size < size);
}
