/* The distinct types, simple and complex, of the records of one input. */
#pragma once

#include "scan/instance.h"

typedef struct {
    Classes classes;
    Text name;
    bool known;     /* some part of it is in the schema */
    bool external;  /* it stands for an instance in another file */
    bool has_clash; /* as instance_has_clash() tells */
    uint8_t flags;  /* those of all its entities */
    uint8_t uses;   /* those of all its attributes */
    Text key;
} Type;

/* Zeroed, it is empty. */
typedef struct {
    VECTOR(Type) all;
    Classes classes;  /* of all together */
    Indexes slots;    /* a hash table of one more than each index */
    uint32_t *simple; /* the same for each entity by itself, by its place in the entity table */
    Bytes key;
    Arena arena;
} Types;

/* An instance with no parts is an external one. */
uint32_t types_intern(Types *types, Instance *instance);
uint32_t types_adopt(Types *types, const Type *foreign);
void types_free(Types *types);

/* As the type's schema spells it. */
const char *type_attribute_name(const Type *type, Attribute attribute);
