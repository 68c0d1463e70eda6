/* How many records of each entity there are, among those that are passed over. */
#pragma once

#include "base/table.h"

typedef struct {
    Text entity; /* in lower case */
    int64_t count;
} EntityCount;

/* Zeroed, it is empty. */
typedef struct {
    VECTOR(EntityCount *) all;
    Table places; /* maps an entity's name to its index in `all`, plus one */
    Arena arena;
} Census;

/* Returns the counter for an entity, whose name may be in any letter case. The pointer is valid until the
 * census is freed. */
int64_t *census_count(Census *census, Text entity);
void census_add(Census *census, const Census *other);
void census_free(Census *census);
