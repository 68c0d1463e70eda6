/* Keeps the unread part of the input in one buffer, which grows when a statement needs more room. The data
 * has a margin on each side, so that scanners can load whole words and vectors without checking bounds. */
#include "input/window.h"

#include <assert.h>

enum { WINDOW_SIZE = 128 << 10, PAST_HORIZON = 256, EXCERPT_BEFORE = 60, EXCERPT_AFTER = 50 };

static char *data_of(const Window *window) {
    return window->buffer + WINDOW_MARGIN;
}

static void set_contents(Window *window, size_t size) {
    window->at = data_of(window);
    window->end = window->at + size;
    memset(data_of(window) + size, 0, WINDOW_MARGIN);
}

static void resize(Window *window, size_t capacity) {
    window->buffer = reallocate(window->buffer, WINDOW_MARGIN + capacity + WINDOW_MARGIN, 1);
    window->capacity = capacity;
}

static void empty_at(Window *window, uint64_t offset) {
    memset(window->buffer, '\n', WINDOW_MARGIN);
    set_contents(window, 0);
    window->end_offset = offset;
    window->ended = false;
}

void window_open(Window *window, Source *source) {
    *window = (Window){.source = source, .horizon = UINT64_MAX};
    resize(window, WINDOW_SIZE);
    empty_at(window, 0);
}

void window_close(Window *window) {
    free(window->buffer);
}

void window_seek(Window *window, uint64_t offset) {
    if (offset >= window_offset(window, data_of(window)) && offset <= window->end_offset)
        window->at = window_pointer(window, offset);
    else
        empty_at(window, offset);
}

static void count_lines_to(const Window *window, LineCounter *lines, const char *to) {
    const char *from = window_pointer(window, lines->offset);
    if (to > from)
        lines_count(lines, from, (size_t)(to - from));
}

void window_fill(Window *window, size_t more) {
    assert(window->at <= window->end);
    if (!window->source->rereadable)
        count_lines_to(window, &window->lines, window->at);
    size_t size = window_pending(window), goal = size + more;
    if (window->at != data_of(window))
        memmove(window->buffer, window->at - WINDOW_MARGIN, WINDOW_MARGIN + size);
    if (goal > window->capacity)
        resize(window, goal + WINDOW_SIZE);
    while (size < goal && !window->ended) {
        uint64_t useful = window->horizon - MIN(window->horizon, window->end_offset);
        size_t wanted = MAX(goal - size, (size_t)MIN(useful, WINDOW_SIZE) + PAST_HORIZON);
        size_t got = source_read(window->source, window->end_offset, data_of(window) + size,
                                 MIN(wanted, window->capacity - size));
        size += got;
        window->end_offset += got;
        window->ended = !got;
    }
    set_contents(window, size);
}

void window_need(Window *window, size_t size) {
    if (window_pending(window) < size && !window->ended)
        window_fill(window, size - window_pending(window));
}

Place window_place(Window *window, const char *where, bool excerpt) {
    Place place = {.has_offset = true, .offset = window_offset(window, where)};
    if (!window->source->rereadable) {
        count_lines_to(window, &window->lines, window->at);
        LineCounter lines = window->lines;
        count_lines_to(window, &lines, where);
        place.line = lines.breaks + 1;
    }
    if (excerpt) {
        const char *from = where, *to = where;
        while (where - from < EXCERPT_BEFORE && !is_line_break(from[-1]))
            from--;
        while (to - where < EXCERPT_AFTER && to < window->end && !is_line_break(*to))
            to++;
        place.excerpt = (Text){from, (size_t)(to - from)};
        place.caret = (size_t)(where - from);
    }
    return place;
}
