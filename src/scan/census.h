/* How many records of each entity there are, among those that are passed over. */
#pragma once

#include "base/table.h"

typedef struct {
    Text entity; /* in lower case */
    int64_t count;
} Headcount;

/* Zeroed, it is empty. */
typedef struct {
    VECTOR(Headcount *) all;
    Table places; /* by entity, one more than its place in `all` */
    Arena arena;
} Census;

/* The count for an entity, which may be spelled in any letter case. It stays where it is until the census is
 * freed. */
int64_t *census_count(Census *census, Text entity);
void census_add(Census *census, const Census *other);
void census_free(Census *census);
