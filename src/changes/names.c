/* Takes off a name what exporters add to it: versions, counters and running numbers. */
#include "changes/names.h"

#include "assembly/item_names.h"
#include "base/habits.h"
#include "model/traits/collector.h"

Text stated_title(const Node *node) {
    return unless_numbered(node->stated.title, node->stated.ref);
}

Text without_serial(Text name) {
    const Habit *habit = habit_in(FILLER_START, name);
    return habit ? text_of(habit->text) : name;
}

static bool is_separator(char c) {
    return c == ' ' || c == '_' || c == '-' || c == '.';
}

/* Without a number at its end that follows a separator and `mark`. */
static Text without_number(Text name, const char *mark) {
    const size_t mark_size = strlen(mark);
    size_t size = name.size;
    while (size && is_digit(name.at[size - 1]))
        size--;
    if (size == name.size || size < mark_size + 2 || !is_separator(name.at[size - mark_size - 1]) ||
        (mark_size && ascii_lower(name.at[size - 1]) != *mark))
        return name;
    return (Text){name.at, size - mark_size - 1};
}

Text without_version(Arena *arena, Text name) {
    name = text_trim(name);
    const Text counted = without_counter(name), stem = without_number(counted, "v");
    return stem.size == counted.size
               ? name
               : text_join(arena, stem, (Text){name.at + counted.size, name.size - counted.size});
}

/* A UUID says nothing to a person, but it does identify a part. */
static bool is_made_up(Text name) {
    name = text_trim(name);
    return !name.size || habit_in(FILLER_NAME, name) || habit_in(FILLER_START, name);
}

bool is_nameless(const Node *node) {
    return is_made_up(node->stated.product_id) && is_made_up(stated_title(node));
}

static bool is_running_number(Text name) {
    return is_made_up(name) || habit_in(USAGE_FILLER, name);
}

UsageNaming usage_naming(Arena *arena, const Node *component, Text name) {
    if (is_running_number(name))
        return NO_USAGE_NAME;
    const Arena mark = *arena;
    const Text owns[] = {text_trim(component->stated.title), text_trim(component->stated.product_id)};
    bool is_counted = false;
    name = text_trim(name);
    for (size_t i = 0; i < COUNT(owns); i++) {
        /* "valve V2" is a name of its own, unless the component's name has a version too. */
        const Text own = without_version(arena, owns[i]),
                   used = own.size < owns[i].size ? without_version(arena, name) : name;
        is_counted |= text_equal(without_counter(used), without_counter(own)) ||
                      text_equal(without_number(used, ""), own);
    }
    arena_release(arena, mark);
    return is_counted ? COUNTED_USAGE_NAME : OWN_USAGE_NAME;
}

Text usage_label(const Usage *usage) {
    return text_or(usage->designator, is_running_number(usage->name) ? NO_TEXT : usage->name);
}

Text component_name(const Node *node) {
    return text_or(node->stated.product_id, text_or(stated_title(node), text_of("")));
}
