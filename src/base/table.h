/* A hash table from byte strings to numbers. */
#pragma once

#include "base/text.h"

typedef struct {
    Text key;
    size_t value;
} TableEntry;

/* A zeroed table is empty. Its memory is freed with the arena that is passed to table_at(). */
typedef struct {
    TableEntry *slots;
    size_t count, capacity;
} Table;

/* The value of `key`, or 0 if there is none. */
size_t table_get(const Table *table, Text key);
/* Returns a pointer to the value of `key`. A new key is copied, and its value starts as 0. The pointer is
 * valid until the next call. */
size_t *table_at(Table *table, Arena *arena, Text key);

/* A key that is a number, a pointer or a struct with no padding. */
#define KEY_OF(value) ((Text){(const char *)&(value), sizeof(value)})
