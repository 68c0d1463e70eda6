/* Small helpers round descriptors, which go on after a short or interrupted call. */
#include "platform/file.h"

#include "platform/system.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

bool file_guard_standard_streams(void) {
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (fcntl(descriptor, F_GETFD) < 0 &&
            open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY) != descriptor)
            return false;
    return true;
}

bool file_should_retry(int descriptor, short event) {
    if (errno != EAGAIN && errno != EWOULDBLOCK)
        return errno == EINTR;
    poll(&(struct pollfd){.fd = descriptor, .events = event}, 1, -1);
    return true;
}

bool file_write_all(int descriptor, const char *at, size_t size) {
    while (size) {
        ssize_t written = write(descriptor, at, size);
        if (written < 0 && !file_should_retry(descriptor, POLLOUT))
            return false;
        if (written > 0) {
            at += written;
            size -= (size_t)written;
        }
    }
    return true;
}

bool file_read_all(int descriptor, char *out, size_t size, uint64_t offset) {
    while (size) {
        ssize_t got = pread(descriptor, out, size, (off_t)offset);
        if (got == 0)
            errno = EIO;
        if (got <= 0 && errno != EINTR)
            return false;
        if (got > 0) {
            out += got;
            size -= (size_t)got;
            offset += (uint64_t)got;
        }
    }
    return true;
}

void file_close(int descriptor) {
    close(descriptor);
}

FileIdentity file_identity(const char *path) {
    struct stat status = {0};
    stat(path, &status);
    return (FileIdentity){.device = (uint64_t)status.st_dev, .inode = (uint64_t)status.st_ino};
}

const char *file_temporary_folder(void) {
    const char *folder = getenv("TMPDIR");
    return folder && *folder ? folder : "/tmp";
}

int file_open_unnamed(const char *folder) {
    int descriptor = system_open_nameless(folder);
    if (descriptor >= 0)
        return descriptor;
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/.stp2json-XXXXXX", folder);
    descriptor = mkstemp(path);
    if (descriptor >= 0) {
        unlink(path);
        fcntl(descriptor, F_SETFD, FD_CLOEXEC);
    }
    return descriptor;
}
