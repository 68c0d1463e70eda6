/* Reads the processor quota from the files of Linux's control groups, version 1 or 2. A group may use `quota`
 * microseconds of processor time in each `period`. Each group above it has such a limit too, and the lowest
 * limit counts. */
#include "platform/quota.h"

#include "base/memory.h"

#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <unistd.h>

enum { TEXT_SIZE = 4096 };

/* The start of a small file as a string, which is empty if the file cannot be read. */
static char *read_text(const char *folder, const char *name, char text[TEXT_SIZE]) {
    char path[2 * PATH_MAX];
    snprintf(path, sizeof path, "%s%s", folder, name);
    int file = open(path, O_RDONLY | O_CLOEXEC);
    ssize_t size = file >= 0 ? read(file, text, TEXT_SIZE - 1) : 0;
    if (file >= 0)
        close(file);
    text[MAX(size, 0)] = '\0';
    return text;
}

/* Version 1 keeps the quota and the period in two files, with -1 for no quota. Version 2 keeps both in one
 * file, with "max" for no quota. */
static size_t quota_of_group(const char *folder, bool is_version_1) {
    char text[TEXT_SIZE], *rest;
    long quota = strtol(read_text(folder, is_version_1 ? "/cpu.cfs_quota_us" : "/cpu.max", text), &rest, 10);
    if (quota <= 0)
        return SIZE_MAX;
    long period = strtol(is_version_1 ? read_text(folder, "/cpu.cfs_period_us", text) : rest, NULL, 10);
    return period > 0 ? (size_t)((quota - 1) / period + 1) : SIZE_MAX;
}

/* A container may see its own group at the top of the hierarchy. The folders of its full path are then
 * missing, and the last step finds its quota. */
static size_t lowest_quota(const char *mounts, const char *controllers, const char *group) {
    char folder[PATH_MAX];
    size_t lowest = SIZE_MAX, top = strlen(mounts) + 1 + strlen(controllers);
    snprintf(folder, sizeof folder, "%s/%s%s/", mounts, controllers, strcmp(group, "/") == 0 ? "" : group);
    for (char *slash; (slash = strrchr(folder, '/')) && slash >= folder + top;) {
        *slash = '\0';
        size_t own = quota_of_group(folder, *controllers);
        lowest = MIN(lowest, own);
    }
    return lowest;
}

static bool has_cpu(const char *controllers) {
    char list[TEXT_SIZE];
    snprintf(list, sizeof list, ",%s,", controllers);
    return strstr(list, ",cpu,");
}

/* Each line is "number:controllers:group", such as "4:cpu,cpuacct:/jobs/7".
 * Version 2 names no controllers. */
size_t quota_in_cores(const char *membership, const char *mounts) {
    char text[TEXT_SIZE], *rest;
    size_t lowest = SIZE_MAX;
    if (!*read_text(membership, "", text))
        return lowest_quota(mounts, "", "/");
    for (char *line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        char *controllers = strchr(line, ':'), *group = controllers ? strchr(++controllers, ':') : NULL;
        if (!group)
            continue;
        *group++ = '\0';
        size_t own =
            !*controllers || has_cpu(controllers) ? lowest_quota(mounts, controllers, group) : SIZE_MAX;
        lowest = MIN(lowest, own);
    }
    return lowest;
}
