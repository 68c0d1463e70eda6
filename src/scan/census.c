/* Keeps one counter for each entity name. The counters never move, so the skimmer can hold pointers to them
 * and count a record without a look-up. */
#include "scan/census.h"

enum { MAX_ENTITY_NAME_SIZE = 200 }; /* no schema comes near it, and the skimmer holds a little more */

int64_t *census_count(Census *census, Text entity) {
    char lower[MAX_ENTITY_NAME_SIZE];
    Text key = {lower, MIN(entity.size, sizeof lower)};
    for (size_t i = 0; i < key.size; i++)
        lower[i] = ascii_lower(entity.at[i]);
    size_t *place = table_at(&census->places, &census->arena, key);
    if (!*place) {
        EntityCount *fresh = arena_allocate(&census->arena, sizeof *fresh);
        *fresh = (EntityCount){.entity = text_copy(&census->arena, key)};
        PUSH_IN(&census->arena, census->all, fresh);
        *place = census->all.count;
    }
    return &census->all.at[*place - 1]->count;
}

void census_add(Census *census, const Census *other) {
    EACH (each, other->all)
        *census_count(census, (*each)->entity) += (*each)->count;
}

void census_free(Census *census) {
    arena_free(&census->arena);
}
