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

void values_setup(void) {
    json_set_alloc_funcs(allocate_value, keep_value);
    json_object_seed(system_seed()); /* given 0, jansson finds its own, more slowly */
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

/* jansson leaves alone a value with this count of references. */
#define UNCOUNTED(kind)                                                                                      \
    { .type = (json_type)(kind), .refcount = (size_t)-1 }

static json_t *text_value(int kind, Text text) {
    TextValue *value = allocate_value(sizeof *value);
    *value = (TextValue){UNCOUNTED(kind), text};
    return &value->json;
}

json_t *digits_json(Text digits) {
    return text_value(JSON_DIGITS, digits);
}

json_t *text_json(Text text) {
    return text.at ? text_value(JSON_TEXT, text) : json_null();
}

Text text_in_json(const json_t *value) {
    if (value && (int)value->type == JSON_TEXT)
        return ((const TextValue *)value)->text;
    return (Text){json_string_value(value), json_string_length(value)};
}

void *deferred_json(size_t size, bool is_object, size_t count, MemberBuilder *build) {
    Deferred *value = allocate_value(size);
    *value = (Deferred){UNCOUNTED(JSON_DEFERRED), is_object, count, build};
    return value;
}

json_t *empty_json(bool is_object) {
    static const Deferred empties[] = {{UNCOUNTED(JSON_DEFERRED), false}, {UNCOUNTED(JSON_DEFERRED), true}};
    return (json_t *)&empties[is_object].json;
}

json_t *foreign_text_json(const char *string) {
    Bytes clean = {0};
    utf8_append_escaped(&clean, text_of(string), false);
    json_t *value =
        text_json(clean.at ? text_copy(current_arena, (Text){clean.at, clean.count}) : text_of(string));
    free(clean.at);
    return value;
}

json_t *texts_json(const Texts *texts) {
    json_t *list = texts->count ? json_array() : empty_json(false);
    EACH (text, *texts)
        append(list, text_json(*text));
    return list;
}
