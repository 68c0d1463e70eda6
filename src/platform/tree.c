/* Lists one folder at a time, and closes it before it goes into another. So only the names in the folders on
 * the way down are in memory, and one descriptor is open.
 *
 * A folder is sorted by its name with a slash after it. That puts whole paths in byte order: a-1.stp,
 * a.b/c.stp, a/b.stp. */
#include "platform/tree.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>

typedef struct {
    const char *name; /* that of a folder ends with a slash */
    uint64_t size;
} TreeEntry;

typedef struct {
    Arena arena;
    VECTOR(TreeEntry) entries;
    size_t files;
} FolderList;

typedef struct {
    const TreeVisitor *visitor;
    Bytes path;   /* a NUL follows it */
    size_t later; /* files that are listed and not yet visited */
} TreeWalk;

/* Returns 0 or an errno value. */
static int list_entry(FolderList *list, DIR *folder, const char *name, bool is_wanted) {
    struct stat status;
    if (fstatat(dirfd(folder), name, &status, AT_SYMLINK_NOFOLLOW) != 0)
        return errno == ENOENT ? 0 : errno;
    const bool is_folder = S_ISDIR(status.st_mode);
    const bool is_dangling =
        is_wanted && S_ISLNK(status.st_mode) && fstatat(dirfd(folder), name, &status, 0) != 0;
    if (is_folder || is_dangling || (is_wanted && S_ISREG(status.st_mode))) {
        PUSH(list->entries,
             (TreeEntry){.name = text_format(&list->arena, "%s%s", name, is_folder ? "/" : "").at,
                         .size = (uint64_t)status.st_size});
        list->files += !is_folder;
    }
    return 0;
}

/* Lists all that it can, and returns 0 or an errno value. */
static int list_folder(FolderList *list, const char *path, const TreeVisitor *visitor) {
    DIR *folder = opendir(path);
    if (!folder)
        return errno;
    int error = 0;
    for (const struct dirent *entry; (errno = 0, entry = readdir(folder));) {
        const char *name = entry->d_name;
        if (strcmp(name, ".") == 0 || strcmp(name, "..") == 0)
            continue;
        const int failure = list_entry(list, folder, name, visitor->is_wanted(text_of(name)));
        error = failure ? failure : error;
    }
    error = errno ? errno : error;
    closedir(folder);
    return error;
}

static int compare_entries(const void *left, const void *right) {
    return strcmp(((const TreeEntry *)left)->name, ((const TreeEntry *)right)->name);
}

static bool visit(const TreeWalk *walk, uint64_t size, int error) {
    const TreeFile file = {.path = walk->path.at, .size = size, .error = error, .later = walk->later};
    return walk->visitor->visit(walk->visitor->context, &file);
}

static void set_path(TreeWalk *walk, size_t kept, const char *name) {
    walk->path.count = kept;
    bytes_append(&walk->path, name, strlen(name) + 1);
    walk->path.count--;
}

static bool walk_folder(TreeWalk *walk) {
    const size_t folder_size = walk->path.count;
    FolderList list = {0};
    const int error = list_folder(&list, walk->path.at, walk->visitor);
    SORT(list.entries, compare_entries);
    walk->later += list.files;
    bool goes_on = !error || visit(walk, 0, error);
    for (size_t i = 0; goes_on && i < list.entries.count; i++) {
        set_path(walk, folder_size, list.entries.at[i].name);
        const bool is_folder = walk->path.at[walk->path.count - 1] == '/';
        walk->later -= !is_folder;
        goes_on = is_folder ? walk_folder(walk) : visit(walk, list.entries.at[i].size, 0);
    }
    arena_free(&list.arena);
    free(list.entries.at);
    return goes_on;
}

void tree_walk(const char *folder, const TreeVisitor *visitor) {
    TreeWalk walk = {.visitor = visitor};
    set_path(&walk, 0, folder);
    walk_folder(&walk);
    free(walk.path.at);
}

PathKind tree_kind_of(const char *path) {
    struct stat status;
    return stat(path, &status) != 0  ? PATH_IS_OTHER
           : S_ISDIR(status.st_mode) ? PATH_IS_FOLDER
           : S_ISREG(status.st_mode) ? PATH_IS_FILE
                                     : PATH_IS_OTHER;
}
