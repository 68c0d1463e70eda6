/* Walks a reference through the folders one name at a time, and checks after each step that it is still below
 * the root. A folder is listed only when a name is missing, to try other letter cases. */
#include "platform/folder.h"

#include "base/path.h"

#include <dirent.h>
#include <stdio.h>
#include <sys/stat.h>

enum { MAX_FILE_NAME_SIZE = 255, KEY_SIZE = PATH_MAX + 4 * (MAX_FILE_NAME_SIZE + 1) };

bool folders_init(Folders *folders, Text root) {
    char folder[PATH_MAX], real[PATH_MAX];
    snprintf(folder, sizeof folder, "%.*s.", (int)root.size, root.at);
    if (!realpath(folder, real))
        return false;
    *folders = (Folders){.root = copy_string(real, strcmp(real, "/") == 0 ? 0 : strlen(real))};
    pthread_mutex_init(&folders->lock, NULL);
    return true;
}

void folders_free(Folders *folders) {
    if (!folders->root)
        return;
    pthread_mutex_destroy(&folders->lock);
    arena_free(&folders->arena);
    free(folders->root);
}

/* The folder's path, and the name in lower case. */
static Text key_of(const char *folder, const char *name, char key[KEY_SIZE]) {
    char *out = key + snprintf(key, PATH_MAX + 1, "%s/", folder);
    out = path_fold(out, utf8_clip(text_of(name), MAX_FILE_NAME_SIZE));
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
    pthread_mutex_lock(&folders->lock);
    if (!(*table_at(&folders->listed, &folders->arena, text_of(folder)))++)
        list_folder(folders, folder);
    char key[KEY_SIZE];
    size_t place = table_get(&folders->spellings, key_of(folder, name, key));
    const char *spelling = place ? folders->names.at[place - 1].at : NULL;
    pthread_mutex_unlock(&folders->lock);
    return spelling;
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

/* False for an empty reference, and for one that starts at a root, a drive or a server. */
static bool reference_is_relative(Text reference) {
    bool has_drive = reference.size >= 2 && reference.at[1] == ':';
    return reference.size && !is_path_separator(reference.at[0]) && !has_drive &&
           !text_contains(reference, ":/");
}

Finding folders_find(Folders *folders, char path[PATH_MAX], Text reference) {
    if (!reference_is_relative(reference))
        return OUTSIDE;
    while (reference.size) {
        Finding finding = step(folders, path, path_take_name(&reference));
        if (finding != FOUND)
            return finding;
    }
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode) ? FOUND : MISSING;
}

Finding path_resolve(char path[PATH_MAX], size_t root_size, Text reference) {
    if (!reference_is_relative(reference))
        return OUTSIDE;
    size_t size = strlen(path); /* each name so far is followed by a slash */
    while (reference.size) {
        Text name = path_take_name(&reference);
        if (text_equal(name, text_of(".."))) {
            if (size <= root_size)
                return OUTSIDE;
            for (size--; size > root_size && path[size - 1] != '/';)
                size--;
        } else if (size + name.size >= PATH_MAX - 1 || memchr(name.at, '\0', name.size)) {
            return MISSING;
        } else if (name.size && !text_equal(name, text_of("."))) {
            memcpy(path + size, name.at, name.size);
            size += name.size;
            path[size++] = '/';
        }
    }
    if (size <= root_size)
        return MISSING;
    path[size - 1] = '\0';
    return FOUND;
}
