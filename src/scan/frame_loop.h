/* The one framing loop. A framer's file supplies the steps that depend on the instruction set. */
#pragma once

#include "base/text.h"
#include "scan/frame.h"

typedef struct {
    Marks (*classify)(const char *block);
    uint64_t (*parity)(uint64_t bits); /* bit n of the result is the parity of bits 0 to n */
    uint16_t *(*put_ends)(uint16_t *out, size_t base, uint64_t ends);
} FramerSteps;

static inline uint64_t parity_by_shifts(uint64_t bits) {
    bits ^= bits << 1;
    bits ^= bits << 2;
    bits ^= bits << 4;
    bits ^= bits << 8;
    bits ^= bits << 16;
    return bits ^ bits << 32;
}

static inline uint16_t *put_ends_singly(uint16_t *out, size_t base, uint64_t ends) {
    for (; ends; ends &= ends - 1)
        *out++ = (uint16_t)(base + 1 + (size_t)__builtin_ctzll(ends));
    return out;
}

static inline uint64_t spread_top_bit(uint64_t bits) {
    return -(bits >> 63);
}

/* Whether this may be the end of a \S\ whose operand is an apostrophe. */
static inline bool may_escape_quote(const char *at) {
    return (at[-1] == 'S' || is_line_break(at[-1])) && (at[1] == '\'' || is_line_break(at[1]));
}

/* Whether a slash in a comment may be part of a wrapped closer, or of another opener. */
static inline bool may_be_delimiter(const char *at) {
    return is_line_break(at[-1]) || is_line_break(at[1]) || at[1] == '*';
}

/* Whether a rare byte that neither opens nor closes a comment must be left to the parser. */
static inline bool is_doubtful(const char *at, bool in_comment, bool in_string) {
    if (*at == '/')
        return in_comment ? may_be_delimiter(at) : !in_string;
    return *at == '\0' || (in_string && may_escape_quote(at));
}

/* Goes through the rare bytes, and clears the marks that lie in comments. Returns the bit of the first
 * doubtful byte, or 0. */
static HOT uint64_t settle(const char *block, Marks *marks, bool *in_comment, bool starts_in_string) {
    uint64_t comments = -(uint64_t)*in_comment, doubt = 0;
    for (uint64_t rare = marks->rare; rare && !doubt; rare &= rare - 1) {
        uint64_t before = (rare - 1) & ~rare;
        const char *at = block + __builtin_ctzll(rare);
        bool in_string = starts_in_string ^ __builtin_parityll(marks->quotes & ~comments & before);
        if (*at == '/' && (*in_comment ? at[-1] == '*' : !in_string && at[1] == '*' && at[2] != '/')) {
            *in_comment = !*in_comment;
            comments ^= ~before;
        } else if (is_doubtful(at, *in_comment, in_string)) {
            doubt = before + 1;
        }
    }
    marks->quotes &= ~comments;
    marks->semicolons &= ~comments;
    marks->equals &= ~comments;
    return doubt;
}

static HOT void frame_loop(Frames *frames, const char *text, size_t size, FramerSteps steps) {
    uint64_t in_string = -(uint64_t)frames->in_string, in_body = -(uint64_t)frames->in_body;
    uint16_t *out = frames->ends;
    size_t plain_end = frames->in_comment ? 0 : size & ~(size_t)63; /* blocks from here on need care */
    for (size_t base = 0; base < size; base += 64) {
        Marks marks = steps.classify(text + base);
        uint64_t doubt = 0;
        if (SELDOM(marks.rare || base >= plain_end)) {
            uint64_t real = size - base < 64 ? (1ULL << (size - base)) - 1 : ~0ULL;
            marks = (Marks){.quotes = marks.quotes & real,
                            .semicolons = marks.semicolons & real,
                            .equals = marks.equals & real,
                            .rare = marks.rare & real};
            doubt = settle(text + base, &marks, &frames->in_comment, in_string);
            plain_end = frames->in_comment ? 0 : size & ~(size_t)63;
        }
        uint64_t strings = steps.parity(marks.quotes) ^ in_string;
        uint64_t ends = marks.semicolons & ~strings, turns = ends | (marks.equals & ~strings);
        uint64_t bodies = steps.parity(turns) ^ in_body;
        doubt |= turns & ~(bodies ^ ends);
        if (SELDOM(doubt | (marks.equals & strings))) {
            doubt |= frame_hidden_heads(text + base, marks.equals & strings);
            if (doubt) {
                out = put_ends_singly(out, base, ends & (doubt - 1) & ~doubt);
                frames->doubt = true;
                break;
            }
        }
        out = steps.put_ends(out, base, ends);
        in_string = spread_top_bit(strings);
        in_body = spread_top_bit(bodies);
    }
    frames->in_string = in_string;
    frames->in_body = in_body;
    frames->count = (size_t)(out - frames->ends);
}
