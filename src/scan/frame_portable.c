/* The framer for any processor. It classifies eight bytes at a time, with plain 64-bit arithmetic. */
#include "scan/frame_loop.h"

/* One bit for each byte of `word` that is `c`. */
static inline uint64_t find(uint64_t word, char c) {
    const uint64_t low = 0x7F7F7F7F7F7F7F7FU;
    word ^= 0x0101010101010101U * (unsigned char)c;
    uint64_t zeros = ~(((word & low) + low) | word | low);
    return zeros * 0x0002040810204081U >> 56;
}

static inline Marks classify(const char *block) {
    Marks marks = {0};
    for (unsigned i = 0; i < 64; i += 8) {
        uint64_t word = load_word(block + i);
        marks.quotes |= find(word, '\'') << i;
        marks.semicolons |= find(word, ';') << i;
        marks.equals |= find(word, '=') << i;
        marks.rare |= (find(word, '/') | find(word, '\\') | find(word, '\0')) << i;
    }
    return marks;
}

void frame_portable(Frames *frames, const char *text, size_t size) {
    frame_loop(frames, text, size,
               (FramerSteps){.classify = classify, .parity = parity_by_shifts, .put_ends = put_ends_singly});
}
