/* A refilled buffer that slides over a source. */
#pragma once

#include "input/lines.h"

/* How far before `at` and past `end` memory may be read. What stands at `end` is a NUL. */
enum { WINDOW_MARGIN = 128 };

typedef struct {
    Source *source;
    const char *at;  /* the first byte still needed; the caller moves this */
    const char *end; /* the end of what is loaded */
    uint64_t end_offset;
    uint64_t horizon; /* the offset where the caller expects to stop; little is read beyond it */
    bool ended;       /* `end` is the end of the input */
    char *buffer;
    size_t capacity;
    LineCounter lines; /* kept only where the source cannot be read again */
} Window;

void window_open(Window *window, Source *source);
void window_close(Window *window);
/* Going back, or forward past `end`, needs a rereadable source. */
void window_seek(Window *window, uint64_t offset);
/* Loads at least `more` bytes unless the input ends first. Pointers into the window go stale. */
void window_fill(Window *window, size_t more);
/* Fills until `size` bytes are pending, unless the input ends first. */
void window_need(Window *window, size_t size);

static inline size_t window_pending(const Window *window) {
    return (size_t)(window->end - window->at);
}

static inline uint64_t window_offset(const Window *window, const char *at) {
    return window->end_offset - (uint64_t)(window->end - at);
}

static inline const char *window_pointer(const Window *window, uint64_t offset) {
    return window->end - (window->end_offset - offset);
}

/* The place of a byte at or after `at`. With `excerpt`, the result points into the window. */
Place window_place(Window *window, const char *where, bool excerpt);
