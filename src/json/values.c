/* Points jansson's allocator at the arena of the thread, so that a document costs no malloc() and
 * no free(). */
#include "json/values.h"

#include "platform/system.h"

/* A global, as jansson's allocator hooks take no argument to carry it. */
static _Thread_local Arena *current_arena;

static void *allocate_value(size_t size) {
    return arena_allocate_padded(current_arena, size); /* the writer reads text in wide pieces */
}

static void keep_value(void *block) {
    (void)block;
}

/* Globals that are made once and never change. */
static Arena constants;
static json_t *empty_list, *empty_object;

static void set_up(void) {
    json_set_alloc_funcs(allocate_value, keep_value);
    json_object_seed(system_seed()); /* given 0, jansson finds its own, more slowly */
    Arena *outer = values_use_arena(&constants);
    empty_list = json_array();
    empty_object = json_object();
    values_use_arena(outer);
}

void values_setup(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, set_up);
}

json_t *empty_json(bool is_object) {
    return is_object ? empty_object : empty_list;
}

Arena *values_use_arena(Arena *arena) {
    Arena *previous = current_arena;
    current_arena = arena;
    return previous;
}

json_t *stated_list_json(const double *numbers, size_t count) {
    json_t *list = json_array();
    for (size_t i = 0; i < count; i++)
        append(list, stated_json(numbers[i]));
    return list;
}

json_t *computed_list_json(const double *numbers, size_t count) {
    json_t *list = json_array();
    for (size_t i = 0; i < count; i++)
        append(list, computed_json(numbers[i]));
    return list;
}

Arena *values_arena(void) {
    return current_arena;
}

json_t *foreign_text_json(const char *string) {
    Bytes clean = {0};
    utf8_append_escaped(&clean, text_of(string), false);
    json_t *value = text_json(clean.at ? (Text){clean.at, clean.count} : text_of(string));
    free(clean.at);
    return value;
}

json_t *texts_json(const Texts *texts) {
    json_t *list = texts->count ? json_array() : empty_json(false);
    EACH (text, *texts)
        append(list, text_json(*text));
    return list;
}
