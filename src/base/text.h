/* Counted strings, and UTF-8. */
#pragma once

#include "base/memory.h"

/* Not NUL-terminated. A missing text, as opposed to an empty one, has a null `at`. */
typedef struct {
    const char *at;
    size_t size;
} Text;

typedef VECTOR(Text) Texts;

#define NO_TEXT ((Text){0})
/* The arguments of "%.*s", cut to a length that suits a message. */
#define SHOW(text) (int)MIN((text).size, 80), (text).at ? (text).at : ""

static inline Text text_of(const char *string) {
    return (Text){string, string ? strlen(string) : 0};
}

static inline char ascii_lower(char c) {
    return (char)(c >= 'A' && c <= 'Z' ? c | 0x20 : c);
}

static inline bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static inline bool is_line_break(char c) {
    return c == '\n' || c == '\r';
}

static inline bool is_blank(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}

/* Tests of eight bytes at once. Each sets the top bit of the first byte that passes, and perhaps of
 * later ones; so it tells whether any does. */
#define EVERY_BYTE(c) (0x0101010101010101U * (unsigned char)(c))

static inline uint64_t word_has_below(uint64_t word, char bound) {
    return (word - EVERY_BYTE(bound)) & ~word & EVERY_BYTE(0x80);
}

static inline uint64_t word_has(uint64_t word, char c) {
    return word_has_below(word ^ EVERY_BYTE(c), 1);
}

/* Whether some byte is outside printable ASCII, a backslash, or `quote`. */
static inline bool word_has_special(uint64_t word, char quote) {
    return ((word | (word + EVERY_BYTE(1))) & EVERY_BYTE(0x80)) | word_has_below(word, ' ') |
           word_has(word, '\\') | word_has(word, quote);
}

/* Copies `text`, and tells whether word_has_special() holds for any of it. */
static HOT bool text_copy_checking(char *out, Text text, char quote) {
    const char *at = text.at;
    size_t size = text.size;
    if (size >= 8) {
        bool special = word_has_special(load_word(at + size - 8), quote);
        memcpy(out + size - 8, at + size - 8, 8);
        for (size_t i = 0; i + 8 < size; i += 8) {
            special |= word_has_special(load_word(at + i), quote);
            memcpy(out + i, at + i, 8);
        }
        return special;
    }
    /* Pieces that overlap cover a short text without a loop, and without reading past it. */
    uint32_t first = 0x20202020, last = first;
    if (size >= 4) {
        memcpy(&first, at, 4);
        memcpy(&last, at + size - 4, 4);
        memcpy(out, &first, 4);
        memcpy(out + size - 4, &last, 4);
    } else if (size) {
        first = 0x20000000U | (uint32_t)(unsigned char)(out[0] = at[0]) |
                (uint32_t)(unsigned char)(out[size / 2] = at[size / 2]) << 8 |
                (uint32_t)(unsigned char)(out[size - 1] = at[size - 1]) << 16;
    }
    return word_has_special((uint64_t)last << 32 | first, quote);
}

Text text_copy(Arena *arena, Text text);
Text text_lower(Arena *arena, Text text);
Text text_format(Arena *arena, const char *format, ...) __attribute__((format(printf, 2, 3)));
Text text_trim(Text text);
bool text_equal(Text a, Text b);
bool text_is_blank(Text text);
/* `first` unless it is blank. */
Text text_or(Text first, Text second);

/* These take lower-case `words`, ignore case and outer blanks in `text`, and take `_` for a space. */
bool text_is(Text text, const char *words);
bool text_starts_with(Text text, const char *words);
bool text_ends_with(Text text, const char *words);
bool text_contains(Text text, const char *words);

enum { REPLACEMENT_CHARACTER = 0xFFFD };

/* The length of the character that starts `text`, or 0 if that is not valid UTF-8. */
size_t utf8_length(Text text);
bool utf8_is_valid(Text text);
/* Writes at most four bytes and returns their end. */
char *utf8_put(char *out, uint32_t code_point);
/* Appends `text` with each invalid byte spelled \xNN; for a terminal, control characters too. */
void utf8_append_escaped(Bytes *out, Text text, bool for_terminal);
