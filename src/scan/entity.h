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
    ENTITY_KEPT = 1,      /* the first pass keeps such a record */
    ENTITY_INERT = 2,     /* a complex instance that starts with this entity is not kept */
    ENTITY_NAME_ONLY = 4, /* nothing after its first attribute is of use */
    ENTITY_ASIDE = 8,     /* not counted as unread, unless the instance has an ENTITY_NOTABLE part */
    ENTITY_NOTABLE = 16,  /* overrides ENTITY_ASIDE on another part of a complex instance */
    ENTITY_NAMELESS = 32, /* --entities does not name its attributes */
};

/* Of one entity, or of all the parts of an instance together. */
static inline bool flags_are_aside(unsigned flags) {
    return (flags & (ENTITY_ASIDE | ENTITY_NOTABLE)) == ENTITY_ASIDE;
}

/* One "reading" of an entity: its attributes as some of the schemas define them. Readings that share a name
 * are neighbours in the table. */
typedef struct {
    Classes classes;
    uint32_t name, layout, lineage;
    uint16_t dialects;
    uint8_t name_size, slot_count, own_count, lineage_count, flags;
} Entity;

/* A standard abbreviation of an entity's name, such as PRDCT for product. */
typedef struct {
    char name[8];
    uint16_t size, place; /* `place` is an entry as in entity_slots */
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
/* Returns a reading of `entity` that has `count` attributes, if a related schema has such a reading, and
 * otherwise `entity`. Files often follow another edition than they declare. */
const Entity *entity_fitting(const Entity *entity, bool own, size_t count);

/* Finds the dialect from the name of a schema. False if the name is unknown; `dialect` is then
 * DIALECT_MERGED. */
bool dialect_of_schema(Text schema, Dialect *dialect);
