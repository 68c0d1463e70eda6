/* Takes paths apart as text, without asking the file system. Endings match in any letter case. */
#include "base/path.h"

#include "base/letter_case.h"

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

static bool take_plain_ending(Text *path) {
    static const char *const endings[] = {".stp", ".step", ".p21", ".spf", ".stpnc"};
    return take_ending(path, endings, COUNT(endings));
}

bool path_is_plain_step(Text path) {
    return take_plain_ending(&path);
}

static Text without_packing(Text path) {
    static const char *const packings[] = {".gz",  ".gzip", ".z",  ".zip", ".xz",
                                           ".bz2", ".zst",  ".7z", ".rar"};
    take_ending(&path, packings, COUNT(packings));
    return path;
}

static bool take_step_ending(Text *path) {
    static const char *const other_forms[] = {".stpz", ".stepz", ".stpx", ".stpxz"};
    *path = without_packing(*path);
    return take_plain_ending(path) || take_ending(path, other_forms, COUNT(other_forms));
}

bool path_is_step(Text path) {
    return take_step_ending(&path);
}

Text path_step_stem(Text path) {
    return take_step_ending(&path) ? path_leaf(path) : NO_TEXT;
}

bool path_is_model(Text path) {
    const Text plain = without_packing(path);
    return path_is_step(path) && !text_ends_with(plain, ".spf") && !text_ends_with(plain, ".stpnc");
}

bool path_is_plain_archive(Text path) {
    return text_ends_with(path, ".zip") && !path_is_step(path);
}

bool path_may_be_archive(Text path) {
    return !path_is_plain_step(path) && !text_ends_with(path, ".gz");
}

bool path_is_from_macos(Text path) {
    const Text name = path_leaf(path);
    return (name.size >= 2 && memcmp(name.at, "._", 2) == 0) || text_is(name, ".ds store");
}

Text path_take_name(Text *path) {
    Text name = {path->at, 0};
    while (name.size < path->size && !is_path_separator(name.at[name.size]))
        name.size++;
    size_t taken = MIN(name.size + 1, path->size);
    *path = (Text){path->at + taken, path->size - taken};
    return name;
}

char *path_fold(char *out, Text path) {
    while (path.size) {
        size_t length = MAX(utf8_length(path), 1);
        if (length > 1)
            out = utf8_put(out, letter_folded(utf8_code_point(path)));
        else
            *out++ = ascii_lower(*path.at);
        path = (Text){path.at + length, path.size - length};
    }
    return out;
}
