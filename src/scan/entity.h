/* What the schemas say about an entity. The tables are made by grammar/tables.py. */
#pragma once

#include "base/text.h"
#include "vocabulary.h"

typedef struct {
    uint64_t words[CLASS_WORDS];
} Classes;

/* One attribute in an entity's Part 21 order. Names are offsets for entity_string(). */
typedef struct {
    uint32_t owner, name;
    uint16_t name_size, attribute;
} Slot;

enum {
    ENTITY_KEPT = 1,      /* read as it goes by */
    ENTITY_INERT = 2,     /* a complex instance that starts with it is not */
    ENTITY_NAME_ONLY = 4, /* nothing after its first attribute is of use */
    ENTITY_ASIDE = 8,     /* never counted as unread, */
    ENTITY_NOTABLE = 16,  /* unless another part of a complex instance has this */
    ENTITY_NAMELESS = 32, /* --entities does not name its attributes */
};

/* Of one entity, or of all the parts of an instance together. */
static inline bool flags_are_aside(unsigned flags) {
    return (flags & (ENTITY_ASIDE | ENTITY_NOTABLE)) == ENTITY_ASIDE;
}

/* One reading of an entity. Those that share a name are neighbours in the table. */
typedef struct {
    Classes classes;
    uint32_t name, layout, lineage;
    uint16_t dialects;
    uint8_t name_size, slot_count, own_count, lineage_count, flags;
} Entity;

/* Such as PRDCT for product. */
typedef struct {
    char name[8];
    uint16_t size, place; /* the second is as in entity_slots */
} ShortName;

/* As vocabulary.txt explains them. */
enum {
    USE_VALUE = 0,
    USE_FOLLOW = 1,
    USE_LINK = 2,
    USE_BOTH = USE_FOLLOW | USE_LINK,
    USE_OWNER = USE_BOTH | 4,
    USE_SHAPE = 8,
};

typedef struct {
    uint16_t target; /* a Class */
    uint8_t use;
} AttributeInfo;

extern const Entity entity_table[];
extern const uint16_t entity_slots[]; /* by hash: one more than the place of a name's first reading */
extern const ShortName short_name_slots[];
extern const Slot entity_layouts[];
extern const uint32_t entity_lineages[];
extern const AttributeInfo attribute_table[];
extern const uint32_t class_names[];
extern const char entity_text[];

static inline const char *entity_string(uint32_t offset) {
    return entity_text + offset;
}

static inline Text entity_name(const Entity *entity) {
    return (Text){entity_string(entity->name), entity->name_size};
}

static inline bool classes_have(const Classes *classes, Class class) {
    return class == C_ANY || (classes->words[class / 64] >> class % 64 & 1);
}

typedef struct {
    const Slot *at;
    size_t count;
} Layout;

/* All attributes or, for a part of a complex instance, the entity's own. */
static inline Layout entity_layout(const Entity *entity, bool own) {
    size_t count = own ? entity->own_count : entity->slot_count;
    return (Layout){entity_layouts + entity->layout + entity->slot_count - count, count};
}

/* By its long or its short name, in any letter case; null if the dialect has no such entity. Eight bytes at
 * `name` must be readable. */
const Entity *entity_find(Text name, Dialect dialect);
/* A reading of `entity` with `count` attributes if a related schema has one, since files often follow
 * another edition than they declare; else `entity`. */
const Entity *entity_fitting(const Entity *entity, bool own, size_t count);

/* False if the name is unknown; `dialect` is then the merged one. */
bool dialect_of_schema(Text schema, Dialect *dialect);
