/* Digests: 64-bit hashes that stand for a list of values. Each function adds one value to a digest, which may
 * start as any number. A sum of digests stands for a list whose order means nothing. */
#pragma once

#include "base/text.h"

#include <math.h>

/* The last step of SplitMix64, after which each bit depends on all the others. */
static inline uint64_t digest_number(uint64_t digest, uint64_t number) {
    digest = digest * 0x9E3779B97F4A7C15 + number + 1;
    digest = (digest ^ digest >> 30) * 0xBF58476D1CE4E5B9;
    digest = (digest ^ digest >> 27) * 0x94D049BB133111EB;
    return digest ^ digest >> 31;
}

/* FNV-1a. A missing text counts as an empty one. */
static inline uint64_t digest_text(uint64_t digest, Text text) {
    uint64_t own = 0xCBF29CE484222325;
    for (size_t i = 0; i < text.size; i++)
        own = (own ^ (unsigned char)text.at[i]) * 0x100000001B3;
    return digest_number(digest, own);
}

static inline uint64_t digest_real(uint64_t digest, double real) {
    real = isnan(real) ? INFINITY : real + 0.0;
    return digest_number(digest, load_word((const char *)&real));
}

/* Reals that differ by much less than `step` nearly always have one digest. The steps are set off from the
 * round values that designers choose, so that such a value seldom lies on the edge of a step. */
static inline uint64_t digest_roughly(uint64_t digest, double real, double step) {
    return digest_real(digest, floor(real / step + 0.4142));
}
