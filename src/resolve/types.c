/* Numbers the types of records, so that a record needs to hold only a small index. The type of a simple
 * record is found in an array by its entity, and any other type in a hash table by the list of its parts. */
#include "resolve/types.h"

static uint32_t *slot_for(const Types *types, Text key) {
    uint64_t hash = 0;
    for (size_t i = 0; i < key.size; i++)
        hash = (hash ^ hash >> 29 ^ (unsigned char)key.at[i]) * 0x9E3779B97F4A7C15U;
    for (size_t i = (size_t)(hash >> 32);; i++) {
        uint32_t *slot = &types->slots.at[i & (types->slots.count - 1)];
        if (!*slot || text_equal(types->all.at[*slot - 1].key, key))
            return slot;
    }
}

static void make_room(Types *types) {
    if (types->all.count * 4 < types->slots.count)
        return;
    size_t count = MAX(256, types->slots.count * 2);
    free(types->slots.at);
    types->slots =
        (Indexes){.at = allocate_zeroed(count, sizeof(uint32_t)), .count = count, .capacity = count};
    for (size_t i = 0; i < types->all.count; i++)
        *slot_for(types, types->all.at[i].key) = (uint32_t)i + 1;
}

uint32_t types_adopt(Types *types, const Type *foreign) {
    make_room(types);
    uint32_t *slot = slot_for(types, foreign->key);
    if (!*slot) {
        Type type = *foreign;
        type.name = text_copy(&types->arena, type.name);
        type.key = text_copy(&types->arena, type.key);
        PUSH(types->all, type);
        for (size_t i = 0; i < CLASS_WORDS; i++)
            types->classes.words[i] |= type.classes.words[i];
        *slot = (uint32_t)types->all.count;
    }
    return *slot - 1;
}

/* Builds a key for the type, which is cheaper than building its name: a known part is just its index in the
 * entity table. */
static Text key_of(Bytes *key, const Instance *instance) {
    key->count = 0;
    EACH (part, instance->parts) {
        uint16_t index = part->entity ? (uint16_t)(part->entity - entity_table) : UINT16_MAX;
        bytes_append(key, &index, sizeof index);
        if (!part->entity) {
            bytes_append(key, part->name.at, part->name.size);
            PUSH(*key, '\0');
        }
    }
    return (Text){key->at, key->count};
}

static uint32_t intern_by_key(Types *types, Instance *instance) {
    make_room(types);
    Text key = key_of(&types->key, instance);
    uint32_t known = *slot_for(types, key);
    if (known)
        return known - 1;
    Type type = {.classes = instance->classes,
                 .name = instance_type(instance),
                 .external = !instance->parts.count,
                 .has_clash = instance->parts.count > 1 && instance_has_clash(instance),
                 .flags = instance->flags,
                 .key = key};
    EACH (part, instance->parts) {
        type.known |= part->entity != NULL;
        /* The key is the same for a part of a complex instance and for a simple instance. A simple instance
         * has the inherited attributes too, so those count. */
        Layout layout = part->entity ? entity_layout(part->entity, false) : part->layout;
        for (size_t i = 0; i < layout.count; i++)
            type.uses |= attribute_table[layout.at[i].attribute].use;
    }
    return types_adopt(types, &type);
}

uint32_t types_intern(Types *types, Instance *instance) {
    if (instance->parts.count != 1 || !instance->parts.at->entity)
        return intern_by_key(types, instance);
    if (!types->simple)
        types->simple = allocate_zeroed(ENTITY_COUNT, sizeof *types->simple);
    uint32_t *known = &types->simple[instance->parts.at->entity - entity_table];
    if (!*known)
        *known = intern_by_key(types, instance) + 1;
    return *known - 1;
}

void types_free(Types *types) {
    free(types->simple);
    free(types->all.at);
    free(types->slots.at);
    free(types->key.at);
    arena_free(&types->arena);
}

const char *type_attribute_name(const Type *type, Attribute attribute) {
    for (const char *at = type->key.at; at < type->key.at + type->key.size;) {
        uint16_t index;
        memcpy(&index, at, sizeof index);
        at += sizeof index;
        if (index == UINT16_MAX) {
            at += strlen(at) + 1;
            continue;
        }
        Layout layout = entity_layout(&entity_table[index], false);
        for (size_t i = 0; i < layout.count; i++)
            if (layout.at[i].attribute == attribute)
                return entity_string(layout.at[i].name);
    }
    return "value";
}
