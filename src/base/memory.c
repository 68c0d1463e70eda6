/* Allocation, arenas and vectors, and the sorting and searching of ids. An arena is a chain of chunks that
 * are filled from their start. */
#include "base/memory.h"

struct Chunk {
    struct Chunk *older;
    size_t size;
    uint64_t unused; /* leaves a first block no more aligned than any other, so that a sanitizer can tell */
    uint64_t data[];
};

#ifdef EXACT_ARENAS
enum {
    CHUNK_SIZE = 0,
    CHUNK_PADDING = 0
}; /* one malloc per block, so that a sanitizer sees each block's bounds */
#else
enum { CHUNK_SIZE = 64 << 10, CHUNK_PADDING = 16 };
#endif

/* The first touch of a page is dear, and so is the first after realloc() has remapped it, while room that
 * stays untouched is free. So a vector of middling size grows in leaps. */
enum { LEAPS_FROM = 64 << 10, LEAPS_TO = 4 << 20 };

/* A global, since any allocation may be the one that fails. */
static _Thread_local MemoryHandler own_handler;

MemoryHandler memory_use_handler(MemoryHandler handler) {
    MemoryHandler before = own_handler;
    own_handler = handler;
    return before;
}

MemoryHandler memory_handler(void) {
    return own_handler;
}

void out_of_memory(void) {
    if (own_handler.give_up)
        own_handler.give_up(own_handler.context);
    abort();
}

static void *checked(void *block) {
    if (!block)
        out_of_memory();
    return block;
}

void *allocate_zeroed(size_t count, size_t size) {
    return checked(calloc(MAX(count, 1), size));
}

void *reallocate(void *block, size_t count, size_t size) {
    size_t total;
    return checked(__builtin_mul_overflow(MAX(count, 1), size, &total) ? NULL : realloc(block, total));
}

char *copy_string(const char *at, size_t size) {
    char *copy = allocate_zeroed(size + 1, 1);
    return size ? memcpy(copy, at, size) : copy;
}

COLD void *arena_grow(Arena *arena, size_t size) {
    size_t capacity = MAX(size, (size_t)CHUNK_SIZE);
    struct Chunk *chunk = arena->spare;
    if (chunk && capacity == CHUNK_SIZE)
        arena->spare = NULL;
    else
        chunk = reallocate(NULL, sizeof *chunk + capacity + CHUNK_PADDING, 1);
    *chunk = (struct Chunk){.older = arena->chunks, .size = capacity};
    *arena = (Arena){
        .chunks = chunk, .spare = arena->spare, .next = (char *)chunk->data + size, .room = capacity - size};
    return chunk->data;
}

void arena_drop_chunks(Arena *arena, const struct Chunk *kept) {
    while (arena->chunks != kept) {
        struct Chunk *chunk = arena->chunks;
        arena->chunks = chunk->older;
        if (!arena->spare && chunk->size == CHUNK_SIZE)
            arena->spare = chunk;
        else
            free(chunk);
    }
}

void arena_free(Arena *arena) {
    arena_drop_chunks(arena, NULL);
    free(arena->spare);
    *arena = (Arena){0};
}

COLD void *vector_grow(Arena *arena, void *at, size_t *capacity, size_t needed, size_t size) {
    size_t old = *capacity;
    bool leaps = !arena && old * size >= LEAPS_FROM && old * size < LEAPS_TO;
    *capacity = MAX(needed, leaps ? 4 * old : old + old / 2 + 4);
    if (!arena)
        return reallocate(at, *capacity, size);
    void *grown = arena_allocate_aligned(arena, *capacity * size);
    return old ? memcpy(grown, at, old * size) : grown;
}

void *vector_join(void *at, size_t count, size_t *capacity, void *more, size_t more_count, size_t size) {
    if (!count) {
        free(at);
        *capacity = more_count;
        return more;
    }
    if (*capacity - count < more_count)
        at = vector_grow(NULL, at, capacity, count + more_count, size);
    if (more_count)
        memcpy((char *)at + count * size, more, more_count * size);
    free(more);
    return at;
}

void sort(void *at, size_t count, size_t size, int (*compare)(const void *, const void *)) {
    for (const char *next = (char *)at + size; next < (char *)at + count * size; next += size) {
        if (compare(next - size, next) > 0) {
            qsort(at, count, size, compare);
            return;
        }
    }
}

int compare_ids(const void *a, const void *b) {
    return ORDER(*(const uint64_t *)a, *(const uint64_t *)b);
}

size_t ids_search(const Ids *ids, uint64_t id) {
    size_t low = 0;
    for (size_t span = ids->count; span;) {
        size_t half = span / 2;
        low = ids->at[low + half] < id ? low + span - half : low;
        span = half;
    }
    return low;
}

bool ids_contain(const Ids *ids, uint64_t id) {
    size_t i = ids_search(ids, id);
    return i < ids->count && ids->at[i] == id;
}

/* By one byte at a time from the lowest, passing over the bytes in which no two ids differ. */
static void sort_by_bytes(Ids *ids) {
    uint64_t *other = reallocate(NULL, ids->capacity, sizeof *other), varying = 0;
    EACH (id, *ids)
        varying |= *id ^ ids->at[0];
    for (unsigned shift = 0; shift < 64; shift += 8) {
        if (!(varying >> shift & 0xFF))
            continue;
        size_t starts[257] = {0}, count = ids->count;
        uint64_t *from = ids->at;
        for (size_t i = 0; i < count; i++)
            starts[(from[i] >> shift & 0xFF) + 1]++;
        for (size_t i = 1; i < COUNT(starts); i++)
            starts[i] += starts[i - 1];
        for (size_t i = 0; i < count; i++)
            other[starts[from[i] >> shift & 0xFF]++] = from[i];
        ids->at = other;
        other = from;
    }
    free(other);
}

void ids_sort_unique(Ids *ids) {
    if (ids->count > 256)
        sort_by_bytes(ids);
    else
        SORT(*ids, compare_ids);
    size_t kept = 0;
    EACH (id, *ids)
        if (!kept || ids->at[kept - 1] != *id)
            ids->at[kept++] = *id;
    ids->count = kept;
}
