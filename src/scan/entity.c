/* Looks up entities (the types of record) by name in the generated hash tables, eight bytes at a time.
 * Schemas differ in the attributes of some entities, so one name can have several "readings", and the file's
 * dialect chooses among them. */
#include "scan/entity.h"

/* Setting bit 5 makes letters lower-case. It also changes other bytes, so it is good only for hashing. */
static const uint64_t FOLD = 0x2020202020202020U;

/* The last eight bytes, which may overlap the word before them. */
static HOT uint64_t last_word(Text name) {
    if (name.size >= 8)
        return load_word(name.at + name.size - 8);
    return load_word(name.at) & ((1ULL << 8 * name.size) - 1);
}

static uint64_t mix(uint64_t hash, uint64_t word) {
    hash = (hash ^ word) * 0x9E3779B97F4A7C15U;
    return hash ^ hash >> 32;
}

/* Hashes only the size and three words of the name, which saves a loop and still tells nearly all names
 * apart. */
static size_t name_hash(Text name) {
    uint64_t hash = mix(name.size, last_word(name) | FOLD);
    if (name.size > 8)
        hash = mix(mix(hash, load_word(name.at) | FOLD), load_word(name.at + name.size / 2 - 4) | FOLD);
    return (size_t)hash;
}

/* Zero if the words differ in case at most. `own` is of a lower-case name, where only letters have both
 * bits 5 and 6. */
static HOT uint64_t differences(uint64_t own, uint64_t word) {
    return own ^ (word | (own & own >> 1 & FOLD));
}

static HOT bool is_named(Text own, Text name) {
    if (own.size != name.size)
        return false;
    uint64_t difference = differences(last_word(own), last_word(name));
    for (size_t i = 0; i + 8 < name.size; i += 8)
        difference |= differences(load_word(own.at + i), load_word(name.at + i));
    return !difference;
}

static bool shares_name(const Entity *entity, const Entity *other) {
    return other < entity_table + ENTITY_COUNT && other->name == entity->name;
}

/* find_long() and find_short() return the index of the name's first reading in the table plus one, or 0. */
static HOT size_t find_long(Text name, size_t hash) {
    size_t slot = hash % ENTITY_SLOTS;
    while (entity_slots[slot] && !is_named(entity_name(&entity_table[entity_slots[slot] - 1]), name))
        slot = (slot + 1) % ENTITY_SLOTS;
    return entity_slots[slot];
}

static COLD size_t find_short(Text name, size_t hash) {
    for (;; hash++) {
        const ShortName *slot = &short_name_slots[hash % SHORT_NAME_SLOTS];
        if (!slot->place || is_named((Text){slot->name, slot->size}, name))
            return slot->place;
    }
}

const Entity *entity_find(Text name, Dialect dialect) {
    size_t hash = name_hash(name), place = find_long(name, hash);
    if (!place && name.size < sizeof short_name_slots->name)
        place = find_short(name, hash);
    if (!place)
        return NULL;
    const Entity *first = &entity_table[place - 1];
    for (const Entity *entity = first; shares_name(first, entity); entity++)
        if (entity->dialects >> dialect & 1)
            return entity;
    return NULL;
}

const Entity *entity_fitting(const Entity *entity, bool own, size_t count) {
    const unsigned arm = 1U << DIALECT_AP239;
    if (entity_layout(entity, own).count == count || entity->dialects == arm)
        return entity;
    const Entity *other = entity;
    while (other > entity_table && shares_name(entity, other - 1))
        other--;
    for (; shares_name(entity, other); other++)
        if (other->dialects != arm && entity_layout(other, own).count == count)
            return other;
    return entity;
}

bool dialect_of_schema(Text schema, Dialect *dialect) {
    /* The first row whose words all occur in the name decides. */
    static const struct {
        const char *words, *more;
        Dialect dialect;
    } names[] = {
        {"ap239", "mim", DIALECT_MERGED},
        {"ap239", "", DIALECT_AP239},
        {"product life cycle support", "", DIALECT_AP239},
        {"plcs", "", DIALECT_AP239},
        {"ap242", "10303 442 3", DIALECT_AP242E2},
        {"ap242", "10303 442 4", DIALECT_AP242E2}, /* the third edition, whose table we lack */
        {"ap242", "", DIALECT_AP242},
        {"managed model based", "", DIALECT_AP242},
        {"automotive design", "", DIALECT_AP214E3},
        {"ap214", "", DIALECT_AP214E3},
        {"ap203", "mim", DIALECT_AP203E2},
        {"configuration control", "mim", DIALECT_AP203E2},
        {"config control design", "", DIALECT_AP203},
        {"ap203", "", DIALECT_AP203},
        {"ap209", "", DIALECT_AP209E2},
        {"structural analysis design", "", DIALECT_AP209E2},
        {"electronic assembly", "10303 410 3", DIALECT_AP210E3},
        {"electronic assembly", "", DIALECT_AP210E2},
        {"ap210", "", DIALECT_AP210E2},
        {"technical data packaging", "", DIALECT_AP232},
        {"ap232", "", DIALECT_AP232},
        {"integrated cnc", "", DIALECT_AP238},
        {"ap238", "", DIALECT_AP238},
        {"pdm schema", "", DIALECT_PDM},
    };
    *dialect = DIALECT_MERGED;
    for (size_t i = 0; i < COUNT(names); i++) {
        if (text_contains(schema, names[i].words) && text_contains(schema, names[i].more)) {
            *dialect = names[i].dialect;
            return true;
        }
    }
    return false;
}
