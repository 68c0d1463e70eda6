#include "platform/folder.h"

#include "base/letter_case.h"
#include "base/path.h"

#include <dirent.h>
#include <stdio.h>
#include <sys/stat.h>

enum { MAX_FILE_NAME_SIZE = 255, KEY_SIZE = PATH_MAX + 4 * (MAX_FILE_NAME_SIZE + 1) };

void folders_free(Folders *folders) {
    arena_free(&folders->arena);
    free(folders->root);
}

/* The folder's path, and the name in lower case. */
static Text key_of(const char *folder, const char *name, char key[KEY_SIZE]) {
    char *out = key + snprintf(key, PATH_MAX + 1, "%s/", folder);
    for (Text rest = utf8_clip(text_of(name), MAX_FILE_NAME_SIZE); rest.size;) {
        size_t length = MAX(utf8_length(rest), 1);
        if (length > 1)
            out = utf8_put(out, letter_folded(utf8_code_point(rest)));
        else
            *out++ = ascii_lower(*rest.at);
        rest = (Text){rest.at + length, rest.size - length};
    }
    return (Text){key, (size_t)(out - key)};
}

/* Of several spellings of one name, keeps the first in byte order. */
static void list_folder(Folders *folders, const char *folder) {
    DIR *listing = opendir(*folder ? folder : "/");
    if (!listing)
        return;
    char key[KEY_SIZE];
    for (const struct dirent *entry; (entry = readdir(listing));) {
        size_t *place = table_at(&folders->spellings, &folders->arena, key_of(folder, entry->d_name, key));
        if (!*place || strcmp(entry->d_name, folders->names.at[*place - 1].at) < 0) {
            PUSH_IN(&folders->arena, folders->names, text_format(&folders->arena, "%s", entry->d_name));
            *place = folders->names.count;
        }
    }
    closedir(listing);
}

/* The name as the folder spells it, or null. */
static const char *match_case(Folders *folders, const char *folder, const char *name) {
    if (!(*table_at(&folders->listed, &folders->arena, text_of(folder)))++)
        list_folder(folders, folder);
    char key[KEY_SIZE];
    size_t place = table_get(&folders->spellings, key_of(folder, name, key));
    return place ? folders->names.at[place - 1].at : NULL;
}

static bool is_within(const char *root, const char *path) {
    size_t size = strlen(root);
    return strncmp(root, path, size) == 0 && (path[size] == '/' || path[size] == '\0');
}

static Finding step(Folders *folders, char path[PATH_MAX], Text component) {
    char name[MAX_FILE_NAME_SIZE + 1], joined[PATH_MAX + sizeof name + 1];
    struct stat status;
    if (component.size > MAX_FILE_NAME_SIZE || memchr(component.at, '\0', component.size))
        return MISSING;
    snprintf(name, sizeof name, "%.*s", (int)component.size, component.at);
    snprintf(joined, sizeof joined, "%s/%s", path, name);
    if (lstat(joined, &status) != 0) {
        const char *spelling = match_case(folders, path, name);
        if (!spelling)
            return MISSING;
        snprintf(joined, sizeof joined, "%s/%s", path, spelling);
    }
    if (!realpath(joined, path))
        return MISSING;
    return is_within(folders->root, path) ? FOUND : OUTSIDE;
}

Finding folders_find(Folders *folders, char path[PATH_MAX], Text reference) {
    bool has_drive = reference.size >= 2 && reference.at[1] == ':';
    if (!reference.size || is_path_separator(reference.at[0]) || has_drive || text_contains(reference, ":/"))
        return OUTSIDE;
    for (size_t start = 0, end = 0; start < reference.size; start = ++end) {
        while (end < reference.size && !is_path_separator(reference.at[end]))
            end++;
        Finding finding = step(folders, path, (Text){reference.at + start, end - start});
        if (finding != FOUND)
            return finding;
    }
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode) ? FOUND : MISSING;
}
