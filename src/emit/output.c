/* The output has no name until it is complete, so no signal or crash can leave it behind. */
#include "emit/output.h"

#include "base/file.h"
#include "base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

static const char *folder_of(const char *path, char buffer[PATH_MAX]) {
    snprintf(buffer, PATH_MAX, "%s", path);
    return dirname(buffer);
}

/* As /dev/stdout is. Whoever opened that chose whether to append. */
static bool is_link_to_stdout(const char *path, const struct stat *status) {
    struct stat link, out;
    return lstat(path, &link) == 0 && S_ISLNK(link.st_mode) && fstat(STDOUT_FILENO, &out) == 0 &&
           out.st_dev == status->st_dev && out.st_ino == status->st_ino;
}

/* A link stays a link, also one that leads to no file yet. stat() has ruled out a loop. */
static char *end_of_links(const char *path) {
    char *end = copy_string(path, strlen(path)), target[PATH_MAX], folder[PATH_MAX];
    for (ssize_t size; (size = readlink(end, target, sizeof target)) > 0;) {
        const char *from = *target == '/' ? "" : folder_of(end, folder);
        free(end);
        if (asprintf(&end, "%s/%.*s", from, (int)size, target) < 0)
            out_of_memory();
    }
    return end;
}

bool output_open(Output *output, const char *path) {
    struct stat status;
    char buffer[PATH_MAX];
    *output = (Output){.descriptor = -1};
    bool exists = stat(path, &status) == 0;
    if (exists && is_link_to_stdout(path, &status)) {
        output->descriptor = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
        return output->descriptor >= 0;
    }
    if (exists && !S_ISREG(status.st_mode)) {
        output->descriptor = open(path, O_WRONLY | O_CLOEXEC);
        return output->descriptor >= 0;
    }
    if (exists ? access(path, W_OK) != 0 : errno != ENOENT)
        return false;
    output->path = end_of_links(path);
    mode_t mask = umask(0);
    umask(mask);
    output->mode = exists ? status.st_mode & 0777 : 0666 & ~mask;
    output->descriptor = file_open_unnamed(folder_of(output->path, buffer), &output->linkable);
    return output->descriptor >= 0;
}

static bool copy_to(const Output *output, const char *name) {
    int copy = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
    if (copy < 0)
        return false;
    char buffer[64 << 10];
    ssize_t got;
    for (off_t offset = 0; (got = pread(output->descriptor, buffer, sizeof buffer, offset)) > 0;
         offset += got)
        if (!file_write_all(copy, buffer, (size_t)got))
            break;
    bool copied = got == 0 && fchmod(copy, output->mode) == 0;
    return close(copy) == 0 && copied;
}

static bool link_to(const Output *output, const char *name) {
    char self[64];
    snprintf(self, sizeof self, "/proc/self/fd/%d", output->descriptor);
    return output->linkable && fchmod(output->descriptor, output->mode) == 0 &&
           linkat(AT_FDCWD, self, AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
}

bool output_commit(Output *output) {
    if (!output->path)
        return true;
    char buffer[PATH_MAX], name[PATH_MAX + 32];
    snprintf(name, sizeof name, "%s/.stp2json-%ld", folder_of(output->path, buffer), (long)getpid());
    sigset_t all, before;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    bool committed = (link_to(output, name) || copy_to(output, name)) && rename(name, output->path) == 0;
    int error = errno;
    if (!committed)
        unlink(name);
    sigprocmask(SIG_SETMASK, &before, NULL);
    errno = error;
    return committed;
}

void output_close(Output *output) {
    if (output->descriptor >= 0)
        close(output->descriptor);
    free(output->path);
}
