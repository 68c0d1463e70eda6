/* Finding where records end without tokenising them. A function that does so is a "framer".
 *
 * A framer accepts only text in which `=` and `;` alternate, outside strings and comments. That rule catches
 * damage: if one record swallows the next, the second record's `=` is either hidden in a string or is the
 * second `=` in a row. At such a place, or at any text that is hard to read correctly, the framer stops, sets
 * `doubt`, and leaves the statement to the parser. */
#pragma once

#include "base/memory.h"

enum {
    FRAME_SPAN = 4096,   /* the most bytes in one call */
    FRAME_LOOKAHEAD = 2, /* the bytes after a span that must be real input, unless the input ends */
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

/* `equals` marks the `=` signs within strings. Returns the marks of the signs that follow an instance number,
 * such as #12. */
uint64_t frame_hidden_heads(const char *block, uint64_t equals);
