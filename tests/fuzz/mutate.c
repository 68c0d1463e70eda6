/* Mutations that keep the syntax whole. Changing bytes at random mostly breaks a record, and so tries
 * the scanner; these reach the resolver and the builders. */
#include "base/memory.h"

size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t room);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed);

typedef struct {
    size_t start, end;
} Span;

/* Each kind of piece lies between a byte of `before` and the next byte of `after`. */
static const struct {
    const char *before, *after;
} kinds[] = {
    {"#", ",)="},  /* an id */
    {",(", ",()"}, /* a parameter */
    {"=)", "(,;"}, /* an entity's name */
    {"=", ";"},    /* a record without its id */
    {";", ";"},    /* a record */
};

static Span pick(const uint8_t *data, size_t size, size_t kind, unsigned *seed) {
    size_t start = (size_t)rand_r(seed) % size;
    while (start < size && !strchr(kinds[kind].before, data[start++]))
        continue;
    size_t end = start;
    while (end < size && !strchr(kinds[kind].after, data[end]))
        end++;
    return (Span){start, end};
}

/* Writes one piece over another of its kind. */
static size_t transplant(uint8_t *data, size_t size, size_t room, unsigned *seed) {
    size_t kind = (size_t)rand_r(seed) % COUNT(kinds);
    Span from = pick(data, size, kind, seed), to = pick(data, size, kind, seed);
    uint8_t piece[512];
    size_t length = from.end - from.start, changed = size - (to.end - to.start) + length;
    if (length > sizeof piece || changed > room || !changed)
        return size;
    memcpy(piece, data + from.start, length);
    memmove(data + to.start + length, data + to.end, size - to.end);
    memcpy(data + to.start, piece, length);
    return changed;
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed) {
    if (!size || rand_r(&seed) % 2)
        return LLVMFuzzerMutate(data, size, room);
    for (int left = 1 + rand_r(&seed) % 4; left > 0; left--)
        size = transplant(data, size, room, &seed);
    return size;
}
