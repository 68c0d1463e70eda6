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

/* Whether this may be the end of a \S\ whose operand is an apostrophe. */
static bool may_escape_quote(const char *at) {
    return (at[-1] == 'S' || is_line_break(at[-1])) && (at[1] == '\'' || is_line_break(at[1]));
}

/* Whether a slash in a comment may be part of a wrapped closer, or of another opener. */
static bool may_be_delimiter(const char *at) {
    return is_line_break(at[-1]) || is_line_break(at[1]) || at[1] == '*';
}

/* Of a rare byte that neither opens nor closes a comment. */
static bool is_doubtful(const char *at, bool in_comment, bool in_string) {
    if (*at == '/')
        return in_comment ? may_be_delimiter(at) : !in_string;
    return *at == '\0' || (in_string && may_escape_quote(at));
}

uint64_t frame_settle(Frames *frames, const char *block, Marks *marks, bool in_string) {
    uint64_t comments = frames->in_comment ? ~0ULL : 0, doubt = 0;
    for (uint64_t rare = marks->rare; rare && !doubt; rare &= rare - 1) {
        uint64_t bit = rare & -rare, before = bit - 1;
        const char *at = block + __builtin_ctzll(rare);
        if (frames->in_comment ? *at == '/' && at[-1] == '*'
                               : *at == '/' && at[1] == '*' && at[2] != '/' &&
                                     in_string == __builtin_parityll(marks->quotes & ~comments & before)) {
            frames->in_comment = !frames->in_comment;
            comments ^= ~before;
        } else if (is_doubtful(at, frames->in_comment,
                               in_string ^ __builtin_parityll(marks->quotes & ~comments & before))) {
            doubt = bit;
        }
    }
    marks->quotes &= ~comments;
    marks->semicolons &= ~comments;
    marks->equals &= ~comments;
    return doubt;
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
