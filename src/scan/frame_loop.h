/* The one framing loop. A framer's file supplies the steps that depend on the instruction set. */
#pragma once

#include "scan/frame.h"

typedef struct {
    Marks (*classify)(const char *block);
    uint64_t (*parity)(uint64_t bits); /* bit n of the result is the parity of bits 0 to n */
    uint16_t *(*put_ends)(uint16_t *out, size_t base, uint64_t ends);
} Steps;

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

static HOT void frame_loop(Frames *frames, const char *text, size_t size, Steps steps) {
    uint64_t in_string = -(uint64_t)frames->in_string, in_body = -(uint64_t)frames->in_body;
    uint16_t *out = frames->ends;
    size_t plain_end = frames->in_comment ? 0 : size & ~(size_t)63; /* blocks from here on need care */
    for (size_t base = 0; base < size; base += 64) {
        Marks marks = steps.classify(text + base);
        uint64_t doubt = 0;
        if (SELDOM(marks.rare || base >= plain_end)) {
            uint64_t real = size - base < 64 ? (1ULL << (size - base)) - 1 : ~0ULL;
            Marks settled = {marks.quotes & real, marks.semicolons & real, marks.equals & real,
                             marks.rare & real};
            doubt = frame_settle(frames, text + base, &settled, in_string);
            marks = settled;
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
