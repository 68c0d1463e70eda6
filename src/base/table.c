/* Looks up keys by open addressing with linear probing. The capacity is a power of two, and doubles when the
 * table is three quarters full. Keys are never removed. */
#include "base/table.h"

#include <assert.h>

static uint64_t mix(uint64_t hash, uint64_t word) {
    hash = (hash ^ word) * 0x9E3779B97F4A7C15U;
    return (hash ^ hash >> 29) * 0x9E3779B97F4A7C15U;
}

/* The slots' address seeds the hash, so no input can be made to collide everywhere. */
static size_t hash_of(const Table *table, Text key) {
    uint64_t hash = (uintptr_t)table->slots;
    size_t done = 0;
    for (; done + 8 <= key.size; done += 8)
        hash = mix(hash, load_word(key.at + done));
    for (; done < key.size; done++)
        hash = mix(hash, (unsigned char)key.at[done]);
    return (size_t)(hash >> 32);
}

static TableEntry *slot_for(const Table *table, Text key) {
    for (size_t i = hash_of(table, key);; i++) {
        TableEntry *slot = &table->slots[i & (table->capacity - 1)];
        if (!slot->key.at || text_equal(slot->key, key))
            return slot;
    }
}

/* For a key that is not in the table, so that no other key has to be fetched and compared. */
static TableEntry *free_slot_for(const Table *table, Text key) {
    size_t i = hash_of(table, key);
    while (table->slots[i & (table->capacity - 1)].key.at)
        i++;
    return &table->slots[i & (table->capacity - 1)];
}

static void grow(Table *table, Arena *arena) {
    assert((table->capacity & (table->capacity - 1)) == 0);
    Table larger = {.count = table->count, .capacity = MAX(8, 2 * table->capacity)};
    size_t size = larger.capacity * sizeof *larger.slots;
    larger.slots = arena_allocate_zeroed(arena, 1, size);
    for (size_t i = 0; i < table->capacity; i++)
        if (table->slots[i].key.at)
            *free_slot_for(&larger, table->slots[i].key) = table->slots[i];
    *table = larger;
}

size_t table_get(const Table *table, Text key) {
    return table->count ? slot_for(table, key)->value : 0;
}

size_t *table_at(Table *table, Arena *arena, Text key) {
    if (4 * table->count >= 3 * table->capacity)
        grow(table, arena);
    TableEntry *slot = slot_for(table, key);
    if (!slot->key.at) {
        slot->key = key.size ? text_copy(arena, key) : text_of("");
        table->count++;
    }
    return &slot->value;
}
