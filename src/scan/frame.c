/* Chooses the framer for this processor, and has the one slow check that all the framers share. */
#include "scan/frame.h"

#include "base/text.h"

Framer *frame_best(void) {
#ifdef __x86_64__
    bool wide =
        __builtin_cpu_supports("avx2") && __builtin_cpu_supports("pclmul") && __builtin_cpu_supports("bmi");
    return wide ? frame_avx2 : frame_sse2;
#else
    return frame_portable;
#endif
}

static bool follows_id(const char *equals) {
    const char *at = equals - 1, *farthest = equals - 32;
    while (at > farthest && (is_digit(*at) || is_blank(*at)))
        at--;
    return at == farthest || *at == '#' || *at == '/';
}

uint64_t frame_hidden_heads(const char *block, uint64_t equals) {
    for (uint64_t rest = equals; rest; rest &= rest - 1)
        if (!follows_id(block + __builtin_ctzll(rest)))
            equals ^= rest & -rest;
    return equals;
}
