/* Finding where records end without tokenising them.
 *
 * A framer accepts only text in which, outside strings and comments, `=` and `;` alternate. That is
 * what catches damage: a record cannot be swallowed without its `=` being hidden in a string or being
 * the second in a row. At anything of that kind, or anything that takes more than a glance to read
 * right, it stops in doubt and leaves the statement to the parser. */
#pragma once

#include "base/memory.h"

enum {
    FRAME_SPAN = 4096,   /* the most bytes in one call */
    FRAME_LOOKAHEAD = 2, /* bytes after them that must be real input, unless the input ends */
};

/* Zero the flags at the start of a statement. They carry over from call to call. */
typedef struct {
    bool in_string, in_comment, in_body, doubt;
    size_t count;
    uint16_t ends[FRAME_SPAN / 2 + 8]; /* just past each `;` that this call found before any doubt */
} Frames;

/* Reads up to 64 bytes before and after the text. */
typedef void Framer(Frames *frames, const char *text, size_t size);

Framer frame_portable;
#ifdef __x86_64__
Framer frame_sse2, frame_avx2;
#endif

/* The fastest that this processor can run. */
Framer *frame_best(void);

/* The rest is for the framers themselves. Bit n stands for byte n of a block of 64. */
typedef struct {
    uint64_t quotes, semicolons, equals;
    uint64_t rare; /* `/`, `\` and NUL */
} Marks;

/* Of these `=` in strings, those that follow an instance number. */
uint64_t frame_hidden_heads(const char *block, uint64_t equals);
