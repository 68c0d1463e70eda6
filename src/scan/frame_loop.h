/* The one framing loop. A framer's file supplies the two steps that depend on the instruction set. */
#pragma once

#include "scan/frame.h"

/* Bit n of the result is the parity of bits 0 to n. */
static inline uint64_t parity_by_shifts(uint64_t bits) {
    bits ^= bits << 1;
    bits ^= bits << 2;
    bits ^= bits << 4;
    bits ^= bits << 8;
    bits ^= bits << 16;
    return bits ^ bits << 32;
}

static inline uint64_t spread_top_bit(uint64_t bits) {
    return -(bits >> 63);
}

/* Few blocks end more than three records. Writing three ends, real or not, saves a branch that no
 * processor could predict. */
static inline __attribute__((always_inline)) uint16_t *put_ends(uint16_t *out, size_t base, uint64_t ends) {
    do {
#pragma GCC unroll 3
        for (int i = 0; i < 3; i++) {
            *out = (uint16_t)(base + 1 + (size_t)__builtin_ctzll(ends | 1ULL << 63));
            out += ends != 0;
            ends &= ends - 1;
        }
    } while (ends);
    return out;
}

static inline __attribute__((always_inline)) void frame_loop(Frames *frames, const char *text, size_t size,
                                                             Marks (*classify)(const char *),
                                                             uint64_t (*parity)(uint64_t)) {
    uint64_t in_string = -(uint64_t)frames->in_string, in_body = -(uint64_t)frames->in_body, doubt = 0;
    uint16_t *out = frames->ends;
    for (size_t base = 0; base < size && !doubt; base += 64) {
        Marks marks = classify(text + base);
        if (__builtin_expect(marks.rare || frames->in_comment || size - base < 64, false)) {
            uint64_t real = size - base < 64 ? (1ULL << (size - base)) - 1 : ~0ULL;
            Marks settled = {marks.quotes & real, marks.semicolons & real, marks.equals & real,
                             marks.rare & real};
            doubt = frame_settle(frames, text + base, &settled, in_string);
            marks = settled;
        }
        uint64_t strings = parity(marks.quotes) ^ in_string;
        uint64_t ends = marks.semicolons & ~strings, turns = ends | (marks.equals & ~strings);
        uint64_t bodies = parity(turns) ^ in_body;
        doubt |= turns & ~(bodies ^ ends);
        if (__builtin_expect((marks.equals & strings) != 0, false))
            doubt |= frame_hidden_heads(text + base, marks.equals & strings);
        out = put_ends(out, base, ends & (doubt - 1) & ~doubt);
        in_string = spread_top_bit(strings);
        in_body = spread_top_bit(bodies);
    }
    frames->in_string = in_string;
    frames->in_body = in_body;
    frames->doubt = doubt;
    frames->count = (size_t)(out - frames->ends);
}
