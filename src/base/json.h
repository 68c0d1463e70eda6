/* Building jansson values in an arena. Nothing is freed singly, so values may be shared at will, but
 * a key must not be set twice. Integers are instance numbers, and are taken as unsigned. */
#pragma once

#include "base/number.h"
#include "base/text.h"

#include <jansson.h>
#include <math.h>

/* Call once, before any thread starts. */
void json_setup(void);
/* Makes this thread's values in `arena` from now on. Returns the arena that was in use. */
Arena *json_use_arena(Arena *arena);

/* `text` must be UTF-8. */
static inline json_t *json_text(Text text) {
    return text.at ? json_stringn_nocheck(text.at, text.size) : json_null();
}

static inline Text json_as_text(const json_t *value) {
    return (Text){json_string_value(value), json_string_length(value)};
}

/* NaN stands for a missing number throughout. */
static inline json_t *json_stated(double number) {
    return isfinite(number) ? json_real(number) : json_null();
}

static inline json_t *json_computed(double number) {
    return json_stated(number_round(number));
}

static inline double json_as_number(const json_t *value) {
    return json_is_number(value) ? json_number_value(value) : NAN;
}

static inline json_t *json_ref(uint64_t id) {
    return json_integer((json_int_t)id);
}

/* A null pointer is put as JSON null. */
static inline void put(json_t *object, const char *key, json_t *value) {
    json_object_setn_new_nocheck(object, key, strlen(key), value ? value : json_null());
}

static inline void put_text(json_t *object, const char *key, Text text) {
    put(object, key, json_text(text));
}

/* For the keys that are left out when they have nothing to say. */
static inline void put_if_text(json_t *object, const char *key, Text text) {
    if (!text_is_blank(text))
        put_text(object, key, text);
}

static inline void put_if_any(json_t *object, const char *key, json_t *list) {
    if (json_array_size(list))
        put(object, key, list);
}

/* A null pointer is left out. */
static inline void append(json_t *list, json_t *value) {
    if (value)
        json_array_append_new(list, value);
}

/* An integer too long for a double is a string that starts with this byte, which UTF-8 never has. */
#define DIGITS_MARK '\xFF'
json_t *json_digits(Text digits);

json_t *json_computed_list(const double *numbers, size_t count);
/* For text from outside the input, such as a path, which need not be UTF-8. Null stays null. */
json_t *json_foreign_text(const char *string);
