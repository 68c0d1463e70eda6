#include "input/folder.h"

#include <dirent.h>
#include <locale.h>
#include <stdio.h>
#include <strings.h>
#include <sys/stat.h>
#include <wchar.h>

static bool is_separator(char c) {
    return c == '/' || c == '\\';
}

Text path_leaf(Text path) {
    size_t start = path.size;
    while (start && !is_separator(path.at[start - 1]))
        start--;
    return (Text){path.at + start, path.size - start};
}

/* Beyond ASCII this needs a UTF-8 locale to be in use. */
static bool differs_only_in_case(const char *a, const char *b) {
    wchar_t wide_a[NAME_MAX + 1], wide_b[NAME_MAX + 1];
    return strcasecmp(a, b) == 0 ||
           (mbstowcs(wide_a, a, COUNT(wide_a)) < COUNT(wide_a) &&
            mbstowcs(wide_b, b, COUNT(wide_b)) < COUNT(wide_b) && wcscasecmp(wide_a, wide_b) == 0);
}

/* Respells `name` as the folder has it; of several spellings, the first in byte order. */
static void match_case(const char *folder, char name[NAME_MAX + 1]) {
    DIR *listing = opendir(*folder ? folder : "/");
    if (!listing)
        return;
    locale_t unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0), before = uselocale(unicode);
    bool found = false;
    for (const struct dirent *entry; (entry = readdir(listing));) {
        if (differs_only_in_case(entry->d_name, name) && (!found || strcmp(entry->d_name, name) < 0)) {
            snprintf(name, NAME_MAX + 1, "%s", entry->d_name);
            found = true;
        }
    }
    uselocale(before);
    if (unicode)
        freelocale(unicode);
    closedir(listing);
}

static bool is_within(const char *root, const char *path) {
    size_t size = strlen(root);
    return strncmp(root, path, size) == 0 && (path[size] == '/' || path[size] == '\0');
}

static Finding step(const char *root, char path[PATH_MAX], Text component) {
    char name[NAME_MAX + 1], joined[PATH_MAX + sizeof name + 1];
    struct stat status;
    if (component.size > NAME_MAX || memchr(component.at, '\0', component.size))
        return MISSING;
    snprintf(name, sizeof name, "%.*s", (int)component.size, component.at);
    snprintf(joined, sizeof joined, "%s/%s", path, name);
    if (lstat(joined, &status) != 0) {
        match_case(path, name);
        snprintf(joined, sizeof joined, "%s/%s", path, name);
    }
    if (!realpath(joined, path))
        return MISSING;
    return is_within(root, path) ? FOUND : OUTSIDE;
}

Finding folder_find(const char *root, char path[PATH_MAX], Text reference) {
    bool has_drive = reference.size >= 2 && reference.at[1] == ':';
    if (!reference.size || is_separator(reference.at[0]) || has_drive || text_contains(reference, ":/"))
        return OUTSIDE;
    for (size_t start = 0, end = 0; start < reference.size; start = ++end) {
        while (end < reference.size && !is_separator(reference.at[end]))
            end++;
        Finding finding = step(root, path, (Text){reference.at + start, end - start});
        if (finding != FOUND)
            return finding;
    }
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode) ? FOUND : MISSING;
}
