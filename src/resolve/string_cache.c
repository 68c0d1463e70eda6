#include "resolve/string_cache.h"

void string_cache_init(StringCache *cache, const Store *store) {
    *cache = (StringCache){
        .store = store, .pages = reallocate(NULL, STRING_PAGES + 1, STRING_PAGE_SIZE) /* one for padding */};
    decoder_init(&cache->decoder, store->encoding, store->report);
}

void string_cache_free(StringCache *cache) {
    decoder_free(&cache->decoder);
    free(cache->pages);
}

static const char *load_page(StringCache *cache, uint64_t number) {
    size_t slot = number % STRING_PAGES;
    char *page = cache->pages + slot * STRING_PAGE_SIZE;
    if (cache->page_numbers[slot] != number + 1) {
        Source *source = cache->store->source;
        uint64_t offset = number * STRING_PAGE_SIZE;
        size_t got =
            source_read_all(source, offset, page, (size_t)MIN(STRING_PAGE_SIZE, source->size - offset));
        memset(page + got, ' ', STRING_PAGE_SIZE - got);
        cache->page_numbers[slot] = number + 1;
    }
    return page;
}

Text string_cache_read(StringCache *cache, Field field, Arena *arena) {
    Text payload = field_payload(field);
    size_t width = payload.size / 2, size = field_string_size(field);
    if (!size)
        return text_of("");
    uint64_t offset = record_place(cache->store, field.record).offset + unpack(payload.at, width);
    char *raw = arena_allocate(arena, size + TEXT_PADDING);
    bool special = false;
    for (size_t done = 0, piece; done < size; done += piece, offset += piece) {
        size_t within = offset % STRING_PAGE_SIZE;
        piece = MIN(size - done, STRING_PAGE_SIZE - within);
        special |= text_copy_checking(
            raw + done, (Text){load_page(cache, offset / STRING_PAGE_SIZE) + within, piece}, '\'');
    }
    if (!special)
        return (Text){raw, size};
    Text text = decoder_decode(&cache->decoder, (Text){raw, size}, record_place(cache->store, field.record));
    return text.at == raw ? text : text_copy(arena, text);
}
