/* A hash table from byte strings to numbers. */
#pragma once

#include "base/text.h"

typedef struct {
    Text key;
    size_t value;
} TableEntry;

/* Zeroed, it is empty. It goes with the arena that it is filled in. */
typedef struct {
    TableEntry *slots;
    size_t count, capacity;
} Table;

/* The value of `key`, or 0 if there is none. */
size_t table_get(const Table *table, Text key);
/* Where the value of `key` is, which starts as 0. The key is copied; the result lasts until the next call. */
size_t *table_at(Table *table, Arena *arena, Text key);

/* A key that is a number, a pointer or a struct with no padding. */
#define KEY_OF(value) ((Text){(const char *)&(value), sizeof(value)})
