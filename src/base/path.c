/* Takes paths apart as text, without asking the file system. Endings match in any letter case. */
#include "base/path.h"

Text path_leaf(Text path) {
    size_t start = path.size;
    while (start && !is_path_separator(path.at[start - 1]))
        start--;
    return start ? (Text){path.at + start, path.size - start} : path;
}

/* Removes from the path the first of the `endings` that matches. False if none matches. */
static bool take_ending(Text *path, const char *const *endings, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (text_ends_with(*path, endings[i])) {
            *path = text_trim(*path);
            path->size -= strlen(endings[i]);
            return true;
        }
    }
    return false;
}

bool path_is_plain_step(Text path) {
    static const char *const endings[] = {".stp", ".step", ".p21", ".spf", ".stpnc"};
    return take_ending(&path, endings, COUNT(endings));
}

bool path_is_step(Text path) {
    static const char *const packings[] = {".gz",  ".gzip", ".z",  ".zip", ".xz",
                                           ".bz2", ".zst",  ".7z", ".rar"};
    static const char *const other_forms[] = {".stpz", ".stepz", ".stpx", ".stpxz"};
    take_ending(&path, packings, COUNT(packings));
    return path_is_plain_step(path) || take_ending(&path, other_forms, COUNT(other_forms));
}
