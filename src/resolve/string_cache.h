/* Reading a kept record's strings back from the input. */
#pragma once

#include "input/pages.h"
#include "resolve/store.h"

enum { STRING_PAGE_SIZE = 8192, STRING_PAGES = 32 };

/* For one thread. The strings of one document tend to be near each other, so whole pages are cached. */
typedef struct {
    const Store *store;
    Decoder decoder;
    Page pages[STRING_PAGES];
} StringCache;

void string_cache_init(StringCache *cache, const Store *store);
void string_cache_free(StringCache *cache);

/* The UTF-8 text of an F_STRING field, in `arena`. */
Text string_cache_read(StringCache *cache, Field field, Arena *arena);
