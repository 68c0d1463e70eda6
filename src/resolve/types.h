/* The distinct types, simple and complex, of the records of one input. */
#pragma once

#include "scan/instance.h"

typedef struct {
    Classes classes;
    Text name;
    bool known;     /* at least one of the type's entities is in the schema */
    bool external;  /* the record stands for an instance in another file */
    bool has_clash; /* as instance_has_clash() tells */
    uint8_t flags;  /* the ENTITY_ flags of all its entities */
    uint8_t uses;   /* the USE_ flags of all its attributes */
    Text key;
} Type;

/* Zeroed, it is empty. */
typedef struct {
    VECTOR(Type) all;
    Classes classes;  /* of all the types together */
    Indexes slots;    /* a hash table whose entries are an index into `all` plus one, or 0 */
    uint32_t *simple; /* such an entry for each simple type, by its index in the entity table */
    Bytes key;
    Arena arena;
} Types;

/* Returns the index of the instance's type, which is added if it is new. An instance with no parts is
 * external. */
uint32_t types_intern(Types *types, Instance *instance);
uint32_t types_adopt(Types *types, const Type *foreign);
void types_free(Types *types);

/* The name of the attribute as the type's schema spells it. */
const char *type_attribute_name(const Type *type, Attribute attribute);
