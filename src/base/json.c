#include "base/json.h"

#include "base/system.h"

/* A global, as jansson's allocator hooks take no argument to carry it. */
static _Thread_local Arena *current_arena;

static void *allocate_value(size_t size) {
    return arena_allocate_padded(current_arena, size); /* the writer reads text in wide pieces */
}

static void keep_value(void *block) {
    (void)block;
}

void json_setup(void) {
    json_set_alloc_funcs(allocate_value, keep_value);
    json_object_seed(system_seed()); /* given 0, jansson finds its own, more slowly */
}

Arena *json_use_arena(Arena *arena) {
    Arena *previous = current_arena;
    current_arena = arena;
    return previous;
}

json_t *json_computed_list(const double *numbers, size_t count) {
    json_t *list = json_array();
    for (size_t i = 0; i < count; i++)
        append(list, json_computed(numbers[i]));
    return list;
}

json_t *json_digits(Text digits) {
    char *marked = arena_allocate(current_arena, digits.size + 1);
    marked[0] = DIGITS_MARK;
    memcpy(marked + 1, digits.at, digits.size);
    return json_stringn_nocheck(marked, digits.size + 1);
}

json_t *json_foreign_text(const char *string) {
    Bytes clean = {0};
    utf8_append_escaped(&clean, text_of(string), false);
    json_t *value = json_text(clean.at ? (Text){clean.at, clean.count} : text_of(string));
    free(clean.at);
    return value;
}
