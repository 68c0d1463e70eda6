/* Copies, compares and searches counted strings, and checks, encodes and escapes UTF-8. Nothing here depends
 * on the locale: only ASCII has letter case and blanks. */
#include "base/text.h"

#include <stdarg.h>
#include <stdio.h>

Text text_copy(Arena *arena, Text text) {
    if (!text.at)
        return text;
    return (Text){memcpy(arena_allocate(arena, text.size), text.at, text.size), text.size};
}

Text text_join(Arena *arena, Text first, Text second) {
    Bytes both = {0};
    RESERVE_IN(arena, both, first.size + second.size + 1);
    bytes_append(&both, first.at, first.size);
    bytes_append(&both, second.at, second.size);
    return (Text){both.at, both.count};
}

Text text_lower(Arena *arena, Text text) {
    if (!text.at)
        return text;
    char *lower = arena_allocate(arena, text.size);
    for (size_t i = 0; i < text.size; i++)
        lower[i] = ascii_lower(text.at[i]);
    return (Text){lower, text.size};
}

Text text_format(Arena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    size_t size = (size_t)vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    char *at = arena_allocate(arena, size + 1);
    va_start(arguments, format);
    vsnprintf(at, size + 1, format, arguments);
    va_end(arguments);
    return (Text){at, size};
}

Text text_of_color(Arena *arena, uint32_t color) {
    return text_format(arena, "#%06x", (unsigned)(color & 0xFFFFFF));
}

Text text_trim(Text text) {
    while (text.size && is_blank(text.at[0]))
        text = (Text){text.at + 1, text.size - 1};
    while (text.size && is_blank(text.at[text.size - 1]))
        text.size--;
    return text;
}

bool text_equal(Text a, Text b) {
    return a.size == b.size && (!a.size || memcmp(a.at, b.at, a.size) == 0);
}

int compare_texts(const void *left, const void *right) {
    const Text *a = left, *b = right;
    int order = a->size && b->size ? memcmp(a->at, b->at, MIN(a->size, b->size)) : 0;
    return order ? order : ORDER(a->size, b->size);
}

void texts_sort_unique(Texts *texts) {
    size_t kept = 0;
    SORT(*texts, compare_texts);
    EACH (text, *texts)
        if (!kept || !text_equal(*text, texts->at[kept - 1]))
            texts->at[kept++] = *text;
    texts->count = kept;
}

bool text_is_blank(Text text) {
    return text_trim(text).size == 0;
}

Text text_or(Text first, Text second) {
    return text_is_blank(first) ? second : first;
}

static bool matches_at(Text text, size_t at, const char *words) {
    for (; *words; at++, words++)
        if (at >= text.size || (text.at[at] == '_' ? ' ' : ascii_lower(text.at[at])) != *words)
            return false;
    return true;
}

bool text_is(Text text, const char *words) {
    if (text.size && *text.at >= 'a' && *text.at != *words)
        return false; /* the usual case, before the cost of trimming */
    text = text_trim(text);
    return matches_at(text, 0, words) && text.size == strlen(words);
}

bool text_is_any(Text text, const char *const *choices, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (text_is(text, choices[i]))
            return true;
    return false;
}

bool text_starts_with(Text text, const char *words) {
    return matches_at(text_trim(text), 0, words);
}

bool text_ends_with(Text text, const char *words) {
    text = text_trim(text);
    return text.size >= strlen(words) && matches_at(text, text.size - strlen(words), words);
}

bool text_contains(Text text, const char *words) {
    for (size_t at = 0; at < text.size; at++)
        if (matches_at(text, at, words))
            return true;
    return false;
}

static size_t length_by_lead(unsigned char lead) {
    return lead < 0x80 ? 1 : lead < 0xC0 ? 0 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : lead < 0xF8 ? 4 : 0;
}

uint32_t utf8_code_point(Text text) {
    size_t length = length_by_lead((unsigned char)text.at[0]);
    uint32_t code = (unsigned char)text.at[0] & (length == 1 ? 0x7F : 0x7FU >> length);
    for (size_t i = 1; i < length; i++)
        code = code << 6 | (text.at[i] & 0x3F);
    return code;
}

size_t utf8_length(Text text) {
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    size_t length = length_by_lead((unsigned char)text.at[0]);
    if (length <= 1 || length > text.size)
        return length == 1;
    for (size_t i = 1; i < length; i++)
        if ((text.at[i] & 0xC0) != 0x80)
            return 0;
    uint32_t code = utf8_code_point(text);
    return code >= smallest[length] && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF) ? length : 0;
}

bool utf8_is_valid(Text text) {
    for (size_t at = 0, length; at < text.size; at += length) {
        length = utf8_length((Text){text.at + at, text.size - at});
        if (!length)
            return false;
    }
    return true;
}

Text utf8_clip(Text text, size_t size) {
    if (text.size <= size)
        return text;
    size_t end = size;
    while (end && size - end < 3 && (text.at[end] & 0xC0) == 0x80)
        end--;
    return (Text){text.at, end};
}

char *utf8_put(char *out, uint32_t code_point) {
    static const unsigned char leads[] = {0, 0xC0, 0xE0, 0xF0};
    unsigned trailing = (code_point >= 0x80) + (code_point >= 0x800) + (code_point >= 0x10000);
    *out++ = (char)(leads[trailing] | code_point >> 6 * trailing);
    while (trailing--)
        *out++ = (char)(0x80 | (code_point >> 6 * trailing & 0x3F));
    return out;
}

static bool is_control(const unsigned char *at) {
    return at[0] < 0x20 || at[0] == 0x7F || (at[0] == 0xC2 && at[1] < 0xA0);
}

size_t utf8_escape(char out[ESCAPE_SIZE], Text *text, bool for_terminal) {
    const unsigned char *at = (const unsigned char *)text->at;
    size_t length = utf8_length(*text), size = length;
    if (length && *at && !(for_terminal && is_control(at))) {
        memcpy(out, at, length);
    } else {
        size = (size_t)snprintf(out, ESCAPE_SIZE, "\\x%02X", *at);
        length = 1;
    }
    *text = (Text){text->at + length, text->size - length};
    return size;
}

void utf8_append_escaped(Bytes *out, Text text, bool for_terminal) {
    size_t plain = 0; /* mostly all of it */
    while (plain < text.size && text.at[plain] >= ' ' && text.at[plain] <= '~')
        plain++;
    bytes_append(out, text.at, plain);
    if (plain)
        text = (Text){text.at + plain, text.size - plain};
    while (text.size) {
        RESERVE(*out, ESCAPE_SIZE);
        out->count += utf8_escape(out->at + out->count, &text, for_terminal);
    }
}

char *utf8_escaped_copy(const char *string, bool for_terminal) {
    Bytes copy = {0};
    utf8_append_escaped(&copy, text_of(string), for_terminal);
    PUSH(copy, '\0');
    return copy.at;
}
