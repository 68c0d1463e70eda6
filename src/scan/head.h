/* Quick ways to read the head of a record, `#id=NAME(`, where it is spelled as usual. They either read a head
 * just as the lexer would, or give up. The text must have a window's margins. */
#pragma once

#include "scan/value.h"

typedef unsigned char Lanes __attribute__((vector_size(16)));

static HOT Lanes lanes_at(const char *at) {
    Lanes lanes;
    memcpy(&lanes, at, sizeof lanes);
    return lanes;
}

static HOT bool lanes_are_zero(Lanes lanes) {
    uint64_t halves[2];
    memcpy(halves, &lanes, sizeof halves);
    return !(halves[0] | halves[1]);
}

/* All ones in the lanes below `count`. */
static HOT Lanes lanes_below(size_t count) {
    const Lanes positions = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    return (Lanes)(positions < (unsigned char)MIN(count, sizeof positions));
}

/* Skips blanks and one comment. Gives up, and returns `at`, if the comment has a slash in its text. */
static inline const char *skip_comment(const char *at, const char *end) {
    const char *open = at;
    while (is_blank(*open))
        open++;
    if (open[0] != '/' || open[1] != '*')
        return open;
    const char *close = memchr(open + 2, '/', (size_t)(end - open - 2));
    return close && close > open + 2 && close[-1] == '*' ? close + 1 : at;
}

static HOT const char *skip_line_break(const char *at) {
    if (*at == '\r')
        at++;
    return *at == '\n' ? at + 1 : at;
}

/* A head in the usual spelling, up to its `=`. */
typedef struct {
    const char *start;
    const char *body; /* what follows the `=`, or null for any other spelling */
    uint64_t digits;  /* the id as value_read_digits() gives it, if it has up to eight digits */
    uint64_t long_id; /* the id if it has more digits, else 0 */
} Head;

static HOT Head read_plain_id(const char *at, const char *end) {
    Head head = {0};
    at = skip_line_break(at);
    if (SELDOM(*at != '#')) {
        at = skip_line_break(skip_comment(at, end));
        if (*at != '#')
            return head;
    }
    head.start = at;
    unsigned count = value_read_digits(at + 1, &head.digits);
    at += 1 + count;
    if (SELDOM(count == 8 && is_digit(*at))) {
        for (head.long_id = value_of_digits(head.digits); is_digit(*at) && count < 19; count++)
            head.long_id = head.long_id * 10 + (uint64_t)(*at++ - '0');
        head.digits = 0;
    }
    if (count)
        head.body = at[0] == '=' ? at + 1 : at[0] == ' ' && at[1] == '=' ? at + 2 : NULL;
    return head;
}

static HOT uint64_t id_of_head(Head head) {
    return head.long_id ? head.long_id : value_of_digits(head.digits);
}

/* Neighbouring heads mostly differ only in their digits. This pattern describes the rest of such a head. A
 * zeroed pattern fits only NULs, which no framer lets through. */
typedef struct {
    Lanes lowest, range; /* of each byte */
    size_t size, digits_end;
    uint64_t digits_mask;
} IdPattern;

/* Like read_plain_id(), but does not set `start`, and is quicker if the head fits the pattern of the previous
 * head. */
static HOT Head read_similar_id(IdPattern *id_pattern, const char *at, const char *end) {
    Lanes text = lanes_at(at);
    if (!SELDOM(!lanes_are_zero((Lanes)((Lanes)(text - id_pattern->lowest) > id_pattern->range))))
        return (Head){.body = at + id_pattern->size,
                      .digits = __builtin_bswap64(load_word(at + id_pattern->digits_end - 8)) &
                                id_pattern->digits_mask};
    Head head = read_plain_id(at, end);
    if (head.body && !head.long_id && head.body <= at + sizeof text) {
        const char *digits_end = head.body - 1 - (head.body[-2] == ' ');
        Lanes digits = lanes_below((size_t)(digits_end - at)) & ~lanes_below((size_t)(head.start + 1 - at));
        *id_pattern = (IdPattern){.lowest = (text & ~digits) | (digits & '0'),
                                  .range = (digits & 9) | ~lanes_below((size_t)(head.body - at)),
                                  .size = (size_t)(head.body - at),
                                  .digits_end = (size_t)(digits_end - at),
                                  .digits_mask = 0x0F0F0F0F0F0F0F0FU >> 8 * (9 - (digits_end - head.start))};
    }
    return head;
}

/* Returns what stands as the first entity name after `#id=` if the head is spelled as usual. The caller must
 * check that the result is a name. */
static inline Text read_plain_name(const char *body, bool *complex) {
    const char *name = body + (*body == ' ');
    *complex = *name == '(';
    name += *complex + (*complex && name[1] == ' ');
    const char *open = memchr(name, '(', 80);
    return open && open > name ? (Text){name, (size_t)(open - name) - (open[-1] == ' ')} : NO_TEXT;
}

/* The bytes from `=` to `(` of a record that was skipped. A zeroed Memo matches everything. */
typedef struct {
    Lanes text[2], mask[2];
} Memo;

static HOT bool memo_matches(const Memo *memo, const char *body) {
    return lanes_are_zero(((lanes_at(body) ^ memo->text[0]) & memo->mask[0]) |
                          ((lanes_at(body + sizeof(Lanes)) ^ memo->text[1]) & memo->mask[1]));
}

/* Takes the first `size` bytes. False if they are too many. */
static inline bool memo_set(Memo *memo, const char *body, size_t size) {
    if (size > sizeof memo->text)
        return false;
    *memo = (Memo){.text = {lanes_at(body), lanes_at(body + sizeof(Lanes))},
                   .mask = {lanes_below(size), lanes_below(size - MIN(size, sizeof(Lanes)))}};
    return true;
}
