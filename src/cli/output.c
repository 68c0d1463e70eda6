/* -o. The output has no name until it is complete, so no signal or crash can leave it behind. */
#include "cli/output.h"

#include "base/text.h"
#include "platform/file.h"
#include "platform/system.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

static const char *folder_of(const char *path, char buffer[PATH_MAX]) {
    snprintf(buffer, PATH_MAX, "%s", path);
    return dirname(buffer);
}

/* As 3 for /dev/fd/3: the number that the file is named by, if our descriptor of that number is that very
 * file. Else -1. */
static int descriptor_named(const char *path, const struct stat *status) {
    const char *slash = strrchr(path, '/');
    char *end;
    long number = slash && is_digit(slash[1]) ? strtol(slash + 1, &end, 10) : -1;
    struct stat opened;
    return number >= 0 && number <= INT_MAX && !*end && fstat((int)number, &opened) == 0 &&
                   file_is_same(&opened, status)
               ? (int)number
               : -1;
}

/* Replaces `path` with what it links to. False if it is no link. stat() has ruled out a loop. */
static bool follow_link(char path[PATH_MAX]) {
    char target[PATH_MAX], folder[PATH_MAX];
    ssize_t size = readlink(path, target, sizeof target);
    if (size <= 0)
        return false;
    const char *from = *target == '/' ? "" : folder_of(path, folder);
    if (snprintf(path, PATH_MAX, "%s/%.*s", from, (int)size, target) >= PATH_MAX)
        *path = '\0'; /* which nothing can be renamed to */
    return true;
}

static bool open_directly(OutputFile *output, int descriptor) {
    output->direct = true;
    return (output->descriptor = descriptor) >= 0;
}

bool output_open(OutputFile *output, const char *path) {
    *output = (OutputFile){.descriptor = -1};
    output->replaces = stat(path, &output->old) == 0;
    if (!output->replaces && errno != ENOENT)
        return false;
    snprintf(output->path, sizeof output->path, "%s", path);
    do { /* a link stays a link, also one that leads to no file yet */
        int inherited = output->replaces ? descriptor_named(output->path, &output->old) : -1;
        if (inherited >= 0) /* whoever opened it chose whether to append */
            return open_directly(output, fcntl(inherited, F_DUPFD_CLOEXEC, 0));
    } while (follow_link(output->path));
    if (output->replaces && !S_ISREG(output->old.st_mode))
        return open_directly(output, open(path, O_WRONLY | O_CLOEXEC));
    if (output->replaces && access(path, W_OK) != 0)
        return false;
    char buffer[PATH_MAX];
    output->descriptor = file_open_unnamed(folder_of(output->path, buffer));
    return output->descriptor >= 0;
}

/* Gives the file the old one's owner, group, access list and mode, as far as we may. Where there is an access
 * list, the group's bits of the mode are the most that any of its entries grants. */
static bool take_over_access(const OutputFile *output, int descriptor) {
    const struct stat *old = &output->old;
    mode_t mode = old->st_mode & 0777;
    if (fchown(descriptor, old->st_uid, old->st_gid) != 0 && fchown(descriptor, (uid_t)-1, old->st_gid) != 0)
        mode &= ~(mode_t)S_IRWXG | (mode & S_IRWXO) << 3; /* our group is not the one trusted */
    return system_copy_access_list(output->path, descriptor) && fchmod(descriptor, mode) == 0;
}

/* The mode of a new file comes from the umask or, if the folder has one, from its default access list. Making
 * an empty file there shows the result. */
static bool give_usual_access(const char *reserved_name, int descriptor) {
    char name[PATH_MAX + 64];
    struct stat status;
    snprintf(name, sizeof name, "%s.new", reserved_name);
    int sample = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (sample < 0)
        return false;
    bool is_known = fstat(sample, &status) == 0;
    close(sample);
    unlink(name);
    return is_known && fchmod(descriptor, status.st_mode & 0777) == 0;
}

/* Settles who may use the file, and puts it on the disk. */
static bool finish_file(const OutputFile *output, const char *reserved_name, int descriptor) {
    return (output->replaces ? take_over_access(output, descriptor)
                             : give_usual_access(reserved_name, descriptor)) &&
           (fsync(descriptor) == 0 || errno == EINVAL);
}

static bool copy_contents(int from, int to) {
    char buffer[64 << 10];
    ssize_t got;
    for (off_t offset = 0; (got = pread(from, buffer, sizeof buffer, offset)) > 0; offset += got)
        if (!file_write_all(to, buffer, (size_t)got))
            return false;
    return got == 0;
}

/* `reserved` is an empty file of ours called `name`. Renames the output, or else a copy, into place. */
static bool replace_through(const OutputFile *output, int reserved, const char *name) {
    char linked[PATH_MAX + 64];
    snprintf(linked, sizeof linked, "%s.json", name);
    if (!system_name_file(output->descriptor, linked))
        return copy_contents(output->descriptor, reserved) && finish_file(output, name, reserved) &&
               rename(name, output->path) == 0;
    unlink(name);
    if (finish_file(output, name, output->descriptor) && rename(linked, output->path) == 0)
        return true;
    int error = errno;
    unlink(linked);
    errno = error;
    return false;
}

/* Makes the new name last. The result is in place by now, so a failure changes nothing. */
static void sync_folder(const char *folder) {
    int descriptor = open(folder, O_RDONLY | O_CLOEXEC);
    if (descriptor >= 0) {
        fsync(descriptor);
        close(descriptor);
    }
}

bool output_commit(OutputFile *output) {
    if (output->direct)
        return true;
    char buffer[PATH_MAX], name[PATH_MAX + 32];
    const char *folder = folder_of(output->path, buffer);
    snprintf(name, sizeof name, "%s/.stp2json-XXXXXX", folder);
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    int reserved = mkstemp(name);
    bool committed = reserved >= 0 && replace_through(output, reserved, name);
    int error = errno;
    if (reserved >= 0)
        close(reserved);
    if (reserved >= 0 && !committed)
        unlink(name);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (committed)
        sync_folder(folder);
    errno = error;
    return committed;
}

void output_close(OutputFile *output) {
    if (output->descriptor >= 0)
        close(output->descriptor);
}
