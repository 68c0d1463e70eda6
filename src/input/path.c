#include "input/path.h"

Text path_leaf(Text path) {
    size_t start = path.size;
    while (start && !is_path_separator(path.at[start - 1]))
        start--;
    return (Text){path.at + start, path.size - start};
}

bool path_is_step(Text path) {
    static const char *const endings[] = {".stp",   ".step",  ".p21",    ".stpz",   ".spf",
                                          ".stpnc", ".stepz", ".stp.gz", ".step.gz"};
    for (size_t i = 0; i < COUNT(endings); i++)
        if (text_ends_with(path, endings[i]))
            return true;
    return false;
}
