/* The parameters of a parsed statement, laid out flat: what a value holds follows it. */
#pragma once

#include "base/text.h"

typedef enum {
    V_NULL,
    V_DERIVED,
    V_LOST,      /* a number that could not be read; this has been reported */
    V_REF,       /* id */
    V_VALUE_REF, /* id */
    V_REAL,      /* real */
    V_INTEGER,   /* text, as it may be longer than any integer type */
    V_STRING,    /* text: the raw bytes between the apostrophes */
    V_ENUM,      /* text */
    V_BINARY,    /* text */
    V_CONSTANT,  /* text */
    V_RESOURCE,  /* text */
    V_TYPED,     /* text is the type's name; one value follows */
    V_LIST,      /* `count` members follow, which with all they hold make `size` values */
} ValueKind;

typedef struct {
    ValueKind kind;
    uint32_t size;
    union {
        const char *text;
        uint64_t id;
        double real;
        size_t count;
    };
} Value;

static inline Text value_text(const Value *value) {
    return (Text){value->text, value->size};
}

/* The value after this one and all that it holds. */
static inline const Value *value_after(const Value *value) {
    while (value->kind == V_TYPED)
        value++;
    return value + 1 + (value->kind == V_LIST ? value->size : 0);
}

#define EACH_VALUE(member, list)                                                                             \
    for (const Value *member = (list) + 1; member <= (list) + (list)->size; member = value_after(member))

static inline bool value_is_number(const Value *value) {
    return value->kind == V_REAL || value->kind == V_INTEGER;
}

/* These read tokens, so they allow for line breaks. */
double value_read_number(Text token);
/* False if the id needs more than 64 bits. */
bool value_read_id(Text token, uint64_t *id);

static inline double value_number(const Value *value) {
    return value->kind == V_REAL ? value->real : value_read_number(value_text(value));
}
