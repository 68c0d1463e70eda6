/* Tells an exporter's counter from a number that is part of a name. In doubt the number stays, since two rows
 * for one part cost less than one row for two. */
#include "assembly/item_names.h"

#include "base/habits.h"

enum { PADDED_COUNTER_SIZE = 3 };

static Text without_digits(Text name) {
    while (name.size && is_digit(name.at[name.size - 1]))
        name.size--;
    return name;
}

/* FreeCAD counts with three digits from 001. After a capital, as in BRK001 and R047, they are more likely a
 * part number or a value. */
static Text without_padded_counter(Text name) {
    const Text stem = without_digits(name);
    if (name.size - stem.size != PADDED_COUNTER_SIZE || !stem.size || name.at[stem.size] != '0')
        return name;
    const char last = stem.at[stem.size - 1];
    return last & 0x80 || (last >= 'a' && last <= 'z') || is_filler(stem) ? stem : name;
}

static Text without_marked_counter(Text name, Text before, Text after) {
    if (name.size <= after.size || memcmp(name.at + name.size - after.size, after.at, after.size) != 0)
        return name;
    const Text stem = without_digits((Text){name.at, name.size - after.size});
    const bool is_counter = stem.size < name.size - after.size && stem.size > before.size &&
                            memcmp(stem.at + stem.size - before.size, before.at, before.size) == 0;
    return is_counter ? text_trim((Text){stem.at, stem.size - before.size}) : name;
}

/* "gear 1:20" ends in a ratio, and not in a counter. But "M3x10:2" and "screw v1:2" are counted. */
static bool ends_in_ratio(Text name) {
    Text rest = without_digits(name);
    if (!rest.size || rest.at[rest.size - 1] != ':')
        return false;
    rest.size--;
    const Text start = without_digits(rest);
    return start.size < rest.size && (!start.size || is_blank(start.at[start.size - 1]));
}

/* A copy of a copy has two counters. */
Text without_counter(Text name) {
    static const char *const marks[][2] = {{" (", ")"}, {":", ""}, {"<", ">"}, {"[", "]"}};
    name = text_trim(name);
    for (size_t size = 0; size != name.size && !ends_in_ratio(name);) {
        size = name.size;
        for (size_t i = 0; i < COUNT(marks) && size == name.size; i++)
            name = without_marked_counter(name, text_of(marks[i][0]), text_of(marks[i][1]));
    }
    return without_padded_counter(name);
}

bool says_nothing(Text name) {
    const Text stem = without_counter(name), word = without_digits(stem);
    return text_is_blank(name) || is_filler(name) || is_filler(stem) || habit_in(BODY_WORD, word) ||
           (word.size < text_trim(name).size && habit_in(FEATURE_WORD, word));
}

Text common_id(Text id, Text other) {
    return text_equal(id, other) || text_equal(id, without_counter(other)) ? id : NO_TEXT;
}
