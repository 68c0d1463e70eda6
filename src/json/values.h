/* Building jansson values in an arena. Nothing is freed singly, so values may be shared at will, but
 * a key must not be set twice. Integers are instance numbers, and are taken as unsigned. */
#pragma once

#include "base/number.h"
#include "base/text.h"

#include <jansson.h>
#include <math.h>

/* Call before any value is made; a second call does nothing. It takes over jansson's allocator, which is one
 * for the whole process. So the shared library has a copy of jansson to itself. */
void values_setup(void);
/* Makes this thread's values in `arena` from now on. Returns the arena that was in use. */
Arena *values_use_arena(Arena *arena);
Arena *values_arena(void);

/* `text` must be UTF-8. A missing text gives null. */
static inline json_t *text_json(Text text) {
    return text.at ? json_stringn_nocheck(text.at, text.size) : json_null();
}

/* Missing for a value that is no string. */
static inline Text text_in_json(const json_t *value) {
    return (Text){json_string_value(value), json_string_length(value)};
}

/* NaN stands for a missing number throughout. */
static inline json_t *stated_json(double number) {
    return isfinite(number) ? json_real(number) : json_null();
}

static inline json_t *computed_json(double number) {
    return stated_json(number_round(number));
}

static inline json_t *ref_json(uint64_t id) {
    return json_integer((json_int_t)id);
}

/* A null pointer is put as JSON null. */
static inline void put(json_t *object, const char *key, json_t *value) {
    json_object_setn_new_nocheck(object, key, strlen(key), value ? value : json_null());
}

static inline void put_text(json_t *object, const char *key, Text text) {
    put(object, key, text_json(text));
}

/* For the keys that are left out when they have nothing to say. */
static inline void put_if_text(json_t *object, const char *key, Text text) {
    if (!text_is_blank(text))
        put_text(object, key, text);
}

/* A null pointer is left out. */
static inline void append(json_t *list, json_t *value) {
    if (value)
        json_array_append_new(list, value);
}

/* An empty list or object that costs nothing. All share it, so nothing may be added to it. */
json_t *empty_json(bool is_object);

json_t *texts_json(const Texts *texts);
json_t *stated_list_json(const double *numbers, size_t count);
json_t *computed_list_json(const double *numbers, size_t count);
/* For text from outside the input, such as a path, which need not be UTF-8. Null stays null. */
json_t *foreign_text_json(const char *string);
