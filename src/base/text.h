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
#define SHOW(text) (int)utf8_clip(text, 80).size, (text).at ? (text).at : ""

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

enum { TEXT_PADDING = 16 };

/* Copies `text` to `out`, and tells whether the text has `quote`, a backslash, or anything but printable
 * ASCII. The text and `out` may be the same place, and both must have TEXT_PADDING bytes to spare. */
static HOT bool text_copy_checking(char *out, Text text, char quote) {
    typedef signed char ByteVector __attribute__((vector_size(TEXT_PADDING)));
    const ByteVector positions = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    ByteVector found = {0}, bytes, special;
    for (;; text.at += sizeof bytes, out += sizeof bytes, text.size -= sizeof bytes) {
        memcpy(&bytes, text.at, sizeof bytes);
        memcpy(out, &bytes, sizeof bytes);
        special = (bytes < ' ') | (bytes == 0x7F) | (bytes == '\\') | (bytes == (signed char)quote);
        if (text.size <= sizeof bytes)
            break;
        found |= special;
    }
    found |= special & (positions < (signed char)text.size);
    uint64_t halves[2];
    memcpy(halves, &found, sizeof halves);
    return halves[0] | halves[1];
}

Text text_copy(Arena *arena, Text text);
Text text_join(Arena *arena, Text first, Text second);
Text text_lower(Arena *arena, Text text);
Text text_format(Arena *arena, const char *format, ...) __attribute__((format(printf, 2, 3)));
/* The low three bytes as #rrggbb. */
Text text_of_color(Arena *arena, uint32_t color);
Text text_trim(Text text);
bool text_equal(Text a, Text b);
/* For SORT, in byte order. */
int compare_texts(const void *left, const void *right);
/* Sorts into byte order, and drops duplicates. */
void texts_sort_unique(Texts *texts);
bool text_is_blank(Text text);
/* Returns `first`, or `second` if `first` is blank. */
Text text_or(Text first, Text second);

/* These take lower-case `words`, ignore case and outer blanks in `text`, and take `_` for a space. */
bool text_is(Text text, const char *words);
bool text_is_any(Text text, const char *const *choices, size_t count);
bool text_starts_with(Text text, const char *words);
bool text_ends_with(Text text, const char *words);
bool text_contains(Text text, const char *words);

enum { REPLACEMENT_CHARACTER = 0xFFFD };

/* The length of the character that starts `text`, or 0 if that is not valid UTF-8. */
size_t utf8_length(Text text);
/* The character that starts `text`, which must be valid. */
uint32_t utf8_code_point(Text text);
bool utf8_is_valid(Text text);
/* At most `size` bytes, without cutting a character. */
Text utf8_clip(Text text, size_t size);
/* Writes at most four bytes and returns their end. */
char *utf8_put(char *out, uint32_t code_point);
/* Room for the longest that utf8_escape() writes. */
enum { ESCAPE_SIZE = 8 };
/* Takes the first character off `text`, and writes it to `out` as utf8_append_escaped() would. Returns the
 * number of bytes written. */
size_t utf8_escape(char out[ESCAPE_SIZE], Text *text, bool for_terminal);
/* Appends `text` with each invalid byte spelled \xNN; for a terminal, control characters too. */
void utf8_append_escaped(Bytes *out, Text text, bool for_terminal);
/* The same as a new C string, which the caller frees. */
char *utf8_escaped_copy(const char *string, bool for_terminal);
