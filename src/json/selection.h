/* Cutting a value down to chosen keys. */
#pragma once

#include "json/values.h"

/* A list of these ends with a row that has no `names`. */
typedef struct Keys {
    const char *names;         /* separated by spaces */
    const struct Keys *within; /* the keys to keep in the values of those; null keeps the values whole */
} Keys;

/* Applies to an object, or to each object in a list; null `keys` keep all. What is left out is still built,
 * since building it may find faults in the input. */
json_t *select_keys(json_t *value, const Keys *keys);
/* The keys that are kept in the value of `key`; null for all. */
const Keys *keys_within(const Keys *keys, const char *key);
