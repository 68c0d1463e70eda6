/* The framer for x86-64 processors without AVX2. It classifies 16 bytes at a time with SSE2, which they all
 * have. */
#include "scan/frame_loop.h"

#ifdef __x86_64__
#include <emmintrin.h>

static inline __m128i find(__m128i bytes, char c) {
    return _mm_cmpeq_epi8(bytes, _mm_set1_epi8(c));
}

static inline uint64_t bits(__m128i found) {
    return (uint32_t)_mm_movemask_epi8(found);
}

static inline Marks classify(const char *block) {
    Marks marks = {0};
#pragma GCC unroll 4
    for (unsigned i = 0; i < 64; i += 16) {
        __m128i bytes = _mm_loadu_si128((const void *)(block + i));
        marks.quotes |= bits(find(bytes, '\'')) << i;
        marks.semicolons |= bits(find(bytes, ';')) << i;
        marks.equals |= bits(find(bytes, '=')) << i;
        marks.rare |= bits(find(bytes, '/') | find(bytes, '\\') | find(bytes, '\0')) << i;
    }
    return marks;
}

void frame_sse2(Frames *frames, const char *text, size_t size) {
    frame_loop(frames, text, size,
               (FramerSteps){.classify = classify, .parity = parity_by_shifts, .put_ends = put_ends_singly});
}
#endif
