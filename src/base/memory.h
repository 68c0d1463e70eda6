/* Allocation that does not fail, growable vectors and arenas. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

/* What happens when memory runs out. `give_up` must not allocate, and ends the process. */
typedef struct {
    void (*give_up)(void *context);
    void *context;
} MemoryHandler;

/* Sets this thread's handler, and returns the one before. */
MemoryHandler memory_use_handler(MemoryHandler handler);
MemoryHandler memory_handler(void);
/* Calls the thread's handler. If there is none, or it returns, the process is aborted. */
_Noreturn void out_of_memory(void);

/* These call out_of_memory() and so never fail. Release the result with free(). */
void *allocate_zeroed(size_t count, size_t size) __attribute__((returns_nonnull));
void *reallocate(void *block, size_t count, size_t size) __attribute__((returns_nonnull));
char *copy_string(const char *at, size_t size) __attribute__((returns_nonnull));

/* Memory that is released all at once. A zeroed Arena is empty. Blocks are aligned to eight bytes. */
typedef struct {
    struct Chunk *chunks, *spare;
    char *next;
    size_t room;
} Arena;

void *arena_grow(Arena *arena, size_t size) __attribute__((returns_nonnull));
void arena_drop_chunks(Arena *arena, const struct Chunk *kept);
void arena_free(Arena *arena);

/* Releases what was allocated since `mark`, which is a copy of the arena as it was then. */
static inline void arena_release(Arena *arena, Arena mark) {
    if (arena->chunks != mark.chunks)
        arena_drop_chunks(arena, mark.chunks);
    arena->next = mark.next;
    arena->room = mark.room;
}

/* Releases all that was allocated, but keeps a chunk for reuse. */
static inline void arena_reset(Arena *arena) {
    arena_release(arena, (Arena){0});
}

static inline void *arena_allocate(Arena *arena, size_t size) {
    size = (size + 7) & ~(size_t)7;
    if (size >= arena->room)
        return arena_grow(arena, size);
    void *block = arena->next;
    arena->next += size;
    arena->room -= size;
    return block;
}

static inline void *arena_allocate_zeroed(Arena *arena, size_t count, size_t size) {
    return memset(arena_allocate(arena, count * size), 0, count * size);
}

/* For a type that needs more than eight bytes of alignment, as one with a long double in it does. */
static inline void *arena_allocate_aligned(Arena *arena, size_t size) {
    char *block = arena_allocate(arena, size + _Alignof(max_align_t));
    return block + -(uintptr_t)block % _Alignof(max_align_t);
}

/* A block after which 16 more bytes may be read, though not written. */
static inline void *arena_allocate_padded(Arena *arena, size_t size) {
#ifdef EXACT_ARENAS
    size += 16;
#endif
    return arena_allocate(arena, size); /* a chunk ends in padding */
}

/* A zeroed vector is empty. One grown with PUSH is released with free(v.at); one grown with PUSH_IN
 * goes with its arena. The macros evaluate the vector more than once. */
#define VECTOR(Type)                                                                                         \
    struct {                                                                                                 \
        Type *at;                                                                                            \
        size_t count, capacity;                                                                              \
    }
#define RESERVE_IN(arena, v, more)                                                                           \
    ((v).capacity - (v).count >= (more)                                                                      \
         ? (void)0                                                                                           \
         : (void)((v).at = vector_grow(arena, (v).at, &(v).capacity, (v).count + (more), sizeof *(v).at)))
#define PUSH_IN(arena, v, ...) (RESERVE_IN(arena, v, 1), (void)((v).at[(v).count++] = (__VA_ARGS__)))
#define RESERVE(v, more) RESERVE_IN(NULL, v, more)
#define PUSH(v, ...) PUSH_IN(NULL, v, __VA_ARGS__)
/* Moves all of `from` to the end of `to`. If `to` is empty, nothing is copied. */
#define MOVE_ALL(to, from)                                                                                   \
    ((to).at = vector_join((to).at, (to).count, &(to).capacity, (from).at, (from).count, sizeof *(to).at),   \
     (to).count += (from).count, (from).at = NULL, (from).count = (from).capacity = 0)
#define EACH(item, v) for (__typeof__(*(v).at) *item = (v).at; (v).count && item < (v).at + (v).count; item++)
#define SORT(v, compare) ((v).count > 1 ? sort((v).at, (v).count, sizeof *(v).at, compare) : (void)0)

/* As qsort(), but quick for what is in order already, as most lists of records are. */
void sort(void *at, size_t count, size_t size, int (*compare)(const void *, const void *));

void *vector_grow(Arena *arena, void *at, size_t *capacity, size_t needed, size_t size)
    __attribute__((returns_nonnull));

/* Takes over `more`, and returns the block that holds both. */
void *vector_join(void *at, size_t count, size_t *capacity, void *more, size_t more_count, size_t size);

/* A bit for each of `count` things, all clear. Release with free(). */
static inline uint8_t *bits_new(size_t count) {
    return allocate_zeroed(count / 8 + 1, 1);
}

static inline bool bits_have(const uint8_t *bits, size_t index) {
    return bits[index / 8] >> index % 8 & 1;
}

/* Returns whether it was set before. */
static inline bool bits_set(uint8_t *bits, size_t index) {
    bool before = bits_have(bits, index);
    bits[index / 8] |= (uint8_t)(1 << index % 8);
    return before;
}

static inline void bits_clear(uint8_t *bits, size_t index) {
    bits[index / 8] &= (uint8_t) ~(1 << index % 8);
}

/* Sets each of the `count` bits that is set in `more`. */
static inline void bits_join(uint8_t *bits, const uint8_t *more, size_t count) {
    for (size_t i = 0; i <= count / 8; i++)
        bits[i] |= more[i];
}

typedef VECTOR(char) Bytes;
typedef VECTOR(uint32_t) Indexes;
typedef VECTOR(uint64_t) Ids;

static inline void bytes_append(Bytes *bytes, const void *at, size_t size) {
    if (!size)
        return;
    RESERVE(*bytes, size);
    memcpy(bytes->at + bytes->count, at, size);
    bytes->count += size;
}

/* Eight bytes at any alignment, the first in the lowest bits. */
static inline uint64_t load_word(const char *at) {
    uint64_t word;
    memcpy(&word, at, sizeof word);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    word = __builtin_bswap64(word);
#endif
    return word;
}

static inline void store_word(char *at, uint64_t word) {
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    word = __builtin_bswap64(word);
#endif
    memcpy(at, &word, sizeof word);
}

/* For the few functions that a benchmark showed must be inlined, or kept out of a hot loop. */
#define HOT inline __attribute__((always_inline))
#define COLD __attribute__((noinline))
#define SELDOM(condition) __builtin_expect(!!(condition), false)

#define ORDER(a, b) (((a) > (b)) - ((a) < (b)))
int compare_ids(const void *a, const void *b);
/* The index of the first of the sorted `ids` that is not below `id`. */
size_t ids_search(const Ids *ids, uint64_t id);
bool ids_contain(const Ids *ids, uint64_t id);
void ids_sort_unique(Ids *ids);
