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
Arena *json_arena(void);

/* `text` must be UTF-8. It is not copied, and so must last until it is written. */
json_t *json_text(Text text);
/* Missing for a value that is no string. */
Text json_as_text(const json_t *value);

/* NaN stands for a missing number throughout. */
static inline json_t *json_stated(double number) {
    return isfinite(number) ? json_real(number) : json_null();
}

static inline json_t *json_computed(double number) {
    return json_stated(number_round(number));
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

/* A null pointer is left out. */
static inline void append(json_t *list, json_t *value) {
    if (value)
        json_array_append_new(list, value);
}

/* Kinds of value that jansson lacks. They can stand in its lists and objects, and only our writer
 * prints them. */
enum { JSON_DIGITS = JSON_NULL + 1, JSON_TEXT, JSON_DEFERRED };

typedef struct {
    json_t json;
    Text text;
} TextValue;

/* An integer too long for a double. */
json_t *json_digits(Text digits);

/* A list or object whose members are built, written and freed one at a time. */
typedef struct Deferred Deferred;
/* Null leaves the member out. That of an object sets its `key`. What this allocates in the thread's arena
 * lasts only until the member is written. */
typedef json_t *MemberBuilder(const Deferred *whole, size_t index, Text *key);
struct Deferred {
    json_t json;
    bool is_object;
    size_t count;
    MemberBuilder *build;
};

/* Allocates `size` bytes for a struct that begins with a Deferred. */
void *json_deferred(size_t size, bool is_object, size_t count, MemberBuilder *build);
/* An empty list or object that costs nothing, and that nothing can be added to. */
json_t *json_nothing(bool is_object);

json_t *json_texts(const Texts *texts);
json_t *json_stated_list(const double *numbers, size_t count);
json_t *json_computed_list(const double *numbers, size_t count);
/* For text from outside the input, such as a path, which need not be UTF-8. Null stays null. */
json_t *json_foreign_text(const char *string);
