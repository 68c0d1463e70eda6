/* Reading an input here and there, through a cache of its pages. */
#pragma once

#include "input/source.h"

/* A slot of a cache. Its memory is taken when first used, so that a small input needs little. */
typedef struct {
    uint64_t number; /* the number of the page in this slot plus one, or 0 */
    void *contents;
} Page;

/* Gives the slot to page `number`. True if the caller must now fill the slot. */
static inline bool page_claim(Page *page, uint64_t number, size_t size) {
    if (page->number == number + 1)
        return false;
    *page =
        (Page){.number = number + 1, .contents = page->contents ? page->contents : reallocate(NULL, size, 1)};
    return true;
}

static inline void pages_free(Page *pages, size_t count) {
    for (size_t i = 0; i < count; i++)
        free(pages[i].contents);
}

/* Returns the input from `offset` to the end of its page, which is followed by TEXT_PADDING NULs. Returns
 * NO_TEXT past the end of the input, or if the read fails. The cache has `count` pages of `size` bytes; both
 * are best powers of two. */
static HOT Text pages_read(Page *pages, size_t count, size_t size, Source *source, uint64_t offset) {
    if (offset >= source->size)
        return NO_TEXT;
    uint64_t number = offset / size, start = number * size;
    size_t filled = (size_t)MIN(size, source->size - start), within = offset % size;
    Page *page = &pages[number % count];
    if (page_claim(page, number, size + TEXT_PADDING)) {
        memset((char *)page->contents + filled, 0, TEXT_PADDING);
        if (source_read_all(source, start, page->contents, filled) < filled)
            page->number = 0;
    }
    return page->number ? (Text){(char *)page->contents + within, filled - within} : NO_TEXT;
}
