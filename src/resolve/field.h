/* A kept record's attributes, packed. Only those in the vocabulary are there, and of a string only
 * its place in the input: the store holds references and numbers, not the file.
 *
 *   record    = offset[5] (attribute field)* A_NONE
 *   attribute = 0:1 number:7                      or, from 128 up, 1:1 high:7 1:1 low:7
 *   field     = kind:4 size:4 payload[size]       or, if size is LONG_FIELD, size[4] payload[size]
 */
#pragma once

#include "scan/value.h"
#include "vocabulary.h"

typedef enum {
    F_NONE,  /* $, *, or absent */
    F_LOST,  /* unreadable, and reported */
    F_REF,   /* the signed distance from the record's own id */
    F_WHOLE, /* a signed integer */
    F_REAL,
    F_DIGITS, /* an integer that a double may not hold, as text */
    F_STRING, /* two numbers of equal width: the distance from the record's offset, and the size */
    F_WORD,   /* an enumeration's name in lower case */
    F_TYPED,  /* an F_WORD, then a field */
    F_LIST,   /* fields */
    F_OTHER,  /* of no use to the model: a binary, a constant, an external value */
} FieldKind;

enum { OFFSET_BYTES = 5, LONG_FIELD = 15, ATTRIBUTE_LIMIT = 1 << 14 };
_Static_assert(ATTRIBUTE_COUNT <= (int)ATTRIBUTE_LIMIT,
               "the vocabulary has more attributes than the store can tell apart");

typedef struct {
    uint64_t id;
    uint32_t start; /* of its fields, in their block */
    unsigned block : 8, type : 24;
} Record;

enum { MAX_BLOCKS = 1 << 8 };

typedef struct {
    const char *at;
    const Record *record;
} Field;

/* Returns the end of what it wrote. */
static inline char *put_attribute(char *out, unsigned attribute) {
    if (attribute >= 0x80)
        *out++ = (char)(0x80 | attribute >> 7);
    *out = (char)(attribute >= 0x80 ? 0x80 | attribute : attribute);
    return out + 1;
}

/* Moves from an attribute to its field. False at the end of the record. */
static inline bool field_advance(Field *field) {
    unsigned char first = (unsigned char)*field->at++;
    if (SELDOM(first & 0x80))
        field->at++;
    return first != A_NONE;
}

/* The attribute that a field belongs to. This does not work for a member of a list. */
static inline Attribute field_attribute(Field field) {
    unsigned last = (unsigned char)field.at[-1];
    return (Attribute)(SELDOM(last & 0x80) ? (field.at[-2] & 0x7FU) << 7 | (last & 0x7F) : last);
}

/* Reads a whole word, so packed data is followed by padding. */
static inline uint64_t unpack(const char *at, size_t size) {
    return load_word(at) & ~(~0ULL << 4 * size << 4 * size);
}

/* Signed numbers are stored with the sign in the lowest bit, so that small ones are short. */
static inline uint64_t fold_sign(uint64_t value) {
    return value << 1 ^ -(value >> 63);
}

static inline uint64_t unfold_sign(uint64_t value) {
    return value >> 1 ^ -(value & 1);
}

static inline FieldKind field_kind(Field field) {
    return (FieldKind)((unsigned char)*field.at >> 4);
}

static inline Text field_payload(Field field) {
    size_t size = *field.at & 15;
    return size == LONG_FIELD ? (Text){field.at + 5, (size_t)unpack(field.at + 1, 4)}
                              : (Text){field.at + 1, size};
}

static inline const char *field_end(Field field) {
    Text payload = field_payload(field);
    return payload.at + payload.size;
}

static inline uint64_t field_id(Field field) {
    return field.record->id + unfold_sign(unpack(field.at + 1, *field.at & 15));
}

/* The size of an F_STRING as it stands in the input, before decoding. */
static inline size_t field_string_size(Field field) {
    Text payload = field_payload(field);
    return (size_t)unpack(payload.at + payload.size / 2, payload.size / 2);
}

static inline bool field_is_number(Field field) {
    return field_kind(field) == F_WHOLE || field_kind(field) == F_REAL || field_kind(field) == F_DIGITS;
}

static inline double field_number(Field field) {
    if (SELDOM(field_kind(field) == F_DIGITS))
        return value_read_number(field_payload(field));
    uint64_t bits = unpack(field.at + 1, *field.at & 15);
    if (field_kind(field) == F_WHOLE)
        return (double)(int64_t)unfold_sign(bits);
    double real;
    memcpy(&real, &bits, sizeof real);
    return real;
}

/* The name in a typed parameter such as MASS_MEASURE(3.), or NO_TEXT for any other field. */
static inline Text field_type(Field field) {
    return field_kind(field) == F_TYPED ? field_payload((Field){.at = field_payload(field).at}) : NO_TEXT;
}

static inline Field field_untyped(Field field) {
    while (field_kind(field) == F_TYPED)
        field.at = field_end((Field){.at = field_payload(field).at});
    return field;
}

static inline Field field_first(Field field) {
    field = field_untyped(field);
    if (field_kind(field) == F_LIST)
        field.at = field_payload(field).at;
    return field;
}

/* Goes through the members of a list. Any other field counts as a list of one, since an attribute may be a
 * list in one schema and a single value in another. */
#define EACH_MEMBER(member, field)                                                                           \
    for (Field whole_##member = (field), member = field_first(whole_##member);                               \
         member.at < field_end(whole_##member); member.at = field_end(member))
