/* Values that jansson cannot hold: lists that are too long to build at once, and integers that are too long
 * for 64 bits.
 *
 * In a document each has a stand-in, which is an ordinary jansson list of two members. The first is the
 * shared empty object, which starts no other list. The second is the address of a Deferred, or a string of
 * digits. Our writer prints what the stand-in stands for. */
#pragma once

#include "json/values.h"

/* A list or object whose members are built, written and freed one at a time. */
typedef struct Deferred Deferred;

/* Builds member `index`; null leaves it out. The builder of an object also sets `key`. What it allocates in
 * the thread's arena lasts only until the member is written. */
typedef json_t *MemberBuilder(const Deferred *whole, size_t index, Text *key);

struct Deferred {
    json_t *json; /* the stand-in, to put in a document */
    bool is_object;
    size_t count;
    MemberBuilder *build;
};

/* Allocates `size` bytes in the thread's arena, for a struct that begins with a Deferred. */
void *deferred_new(size_t size, bool is_object, size_t count, MemberBuilder *build);
/* The stand-in for an integer of any length. */
json_t *digits_json(Text digits);

/* Whether a list with this first member is a stand-in. */
static inline bool starts_stand_in(const json_t *first) {
    return first == empty_json(true);
}

/* What the value stands for; null, or missing, if it is no stand-in of that kind. */
const Deferred *deferred_in(const json_t *value);
Text digits_in(const json_t *value);

/* Builds every deferred member within the value, and keeps none. Building is what reads the records, and so
 * what finds their faults; this is for a value whose faults count although it is not shown. */
void deferred_evaluate(json_t *value);
