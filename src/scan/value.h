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

/* Whether the file has `$` or `*` in place of a value. */
static inline bool value_is_absent(const Value *value) {
    return value->kind == V_NULL || value->kind == V_DERIVED;
}

static inline bool value_is_number(const Value *value) {
    return value->kind == V_REAL || value->kind == V_INTEGER;
}

/* Whether this value and the next, which must exist, may be a single reference with a thousands separator,
 * such as #3,221. */
static inline bool value_is_split_reference(const Value *value) {
    return value->kind == V_REF && value->id < 1000 && value[1].kind == V_INTEGER && value[1].size == 3 &&
           value[1].text[-1] == ',';
}

/* These read tokens, so they allow for line breaks. */
double value_read_number(Text token);
/* Reads a real that is spelled as usual, with a point and on one line, and returns its end. Returns null for
 * anything else, and for the few reals that number_from_decimal() cannot convert. Eight bytes past the end
 * must be readable. */
const char *value_read_plain_real(const char *at, double *real);
/* Writes an integer token of any length as JSON spells it, and returns the end. The result is no longer than
 * the token. */
char *value_print_integer(char *out, Text token);
/* False if the id needs more than 64 bits. */
bool value_read_any_id(Text token, uint64_t *id);

/* Reads up to eight digits into `digits`, one to a byte and the last in the lowest byte, so that the words
 * compare as the numbers do. Returns how many digits there were. */
static HOT unsigned value_read_digits(const char *at, uint64_t *digits) {
    uint64_t word = load_word(at) ^ 0x3030303030303030U;
    uint64_t others = ((word + 0x7676767676767676U) | word) & 0x8080808080808080U;
    unsigned count = others ? (unsigned)__builtin_ctzll(others) / 8 : 8;
    *digits = __builtin_bswap64(word) >> (0 - 8 * count) % 64;
    return count;
}

static HOT uint64_t value_of_digits(uint64_t digits) {
    uint64_t word = __builtin_bswap64(digits);
    word = (word * (1 + (10 << 8)) >> 8) & 0x00FF00FF00FF00FFU;
    word = (word * (1 + (100 << 16)) >> 16) & 0x0000FFFF0000FFFFU;
    return word * (1 + (10000ULL << 32)) >> 32;
}

/* Eight bytes past the `#` must be readable. */
static inline bool value_read_id(Text token, uint64_t *id) {
    if (value_read_digits(token.at + 1, id) != token.size - 1)
        return value_read_any_id(token, id);
    *id = value_of_digits(*id);
    return true;
}

static inline double value_number(const Value *value) {
    return value->kind == V_REAL ? value->real : value_read_number(value_text(value));
}
