/* Fetches a string by its offset in the input, through a cache of pages. Only a string that has an
 * apostrophe, a backslash or a byte outside printable ASCII goes through the decoder. */
#include "resolve/string_cache.h"

#include <assert.h>

void string_cache_init(StringCache *cache, const Store *store) {
    *cache = (StringCache){.store = store};
    decoder_init(&cache->decoder, store->encoding, store->report);
}

void string_cache_free(StringCache *cache) {
    decoder_free(&cache->decoder);
    pages_free(cache->pages, STRING_PAGES);
}

Text string_cache_read(StringCache *cache, Field field, Arena *arena) {
    assert(field_kind(field) == F_STRING);
    Text payload = field_payload(field);
    size_t width = payload.size / 2, size = field_string_size(field);
    if (!size)
        return text_of("");
    uint64_t offset = record_place(cache->store, field.record).offset + unpack(payload.at, width);
    char *raw = arena_allocate(arena, size + TEXT_PADDING);
    bool special = false;
    for (size_t done = 0; done < size;) {
        Text piece =
            pages_read(cache->pages, STRING_PAGES, STRING_PAGE_SIZE, cache->store->source, offset + done);
        if (!piece.at)
            return text_of(""); /* the input has been refused */
        piece.size = MIN(piece.size, size - done);
        special |= text_copy_checking(raw + done, piece, '\'');
        done += piece.size;
    }
    if (!special)
        return (Text){raw, size};
    Text text = decoder_decode(&cache->decoder, (Text){raw, size}, record_place(cache->store, field.record));
    return text.at == raw ? text : text_copy(arena, text);
}
