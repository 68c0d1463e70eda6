/* The framer for x86-64 processors with AVX2. It classifies 32 bytes at a time, and finds the strings with
 * one carry-less multiplication. */
#include "scan/frame_loop.h"

#ifdef __x86_64__
#include <immintrin.h>

#define WIDE __attribute__((target("avx2,pclmul,bmi,popcnt")))

WIDE static inline uint64_t equal(__m256i low, __m256i low_wanted, __m256i high, __m256i high_wanted) {
    return (uint32_t)_mm256_movemask_epi8(_mm256_cmpeq_epi8(low, low_wanted)) |
           (uint64_t)(uint32_t)_mm256_movemask_epi8(_mm256_cmpeq_epi8(high, high_wanted)) << 32;
}

WIDE static inline uint64_t find(__m256i low, __m256i high, char c) {
    return equal(low, _mm256_set1_epi8(c), high, _mm256_set1_epi8(c));
}

WIDE static inline Marks classify(const char *block) {
    __m256i low = _mm256_loadu_si256((const void *)block),
            high = _mm256_loadu_si256((const void *)(block + 32));
    /* The rare bytes differ in their low four bits, so one look-up by those finds them all. */
    __m256i rare =
        _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, '\\', 0, 0, '/'));
    return (Marks){.quotes = find(low, high, '\''),
                   .semicolons = find(low, high, ';'),
                   .equals = find(low, high, '='),
                   .rare = equal(low, _mm256_shuffle_epi8(rare, low), high, _mm256_shuffle_epi8(rare, high))};
}

/* Multiplying by all ones without carries gives the running parity. */
WIDE static inline uint64_t parity(uint64_t bits) {
    return (uint64_t)_mm_cvtsi128_si64(
        _mm_clmulepi64_si128(_mm_cvtsi64_si128((long long)bits), _mm_set1_epi8(-1), 0));
}

/* Few blocks end more than three records. Writing three ends, real or not, saves a branch that no
 * processor could predict. */
WIDE static inline uint16_t *put_ends(uint16_t *out, size_t base, uint64_t ends) {
    uint16_t *end = out + _mm_popcnt_u64(ends);
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++) {
        out[i] = (uint16_t)(base + 1 + _tzcnt_u64(ends));
        ends &= ends - 1;
    }
    if (SELDOM(ends))
        put_ends_singly(out + 3, base, ends);
    return end;
}

WIDE void frame_avx2(Frames *frames, const char *text, size_t size) {
    frame_loop(frames, text, size,
               (FramerSteps){.classify = classify, .parity = parity, .put_ends = put_ends});
}
#endif
