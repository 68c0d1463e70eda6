/* Brings together what a store's strings have shown about their code page, and makes the choice. If the raw
 * bytes leave a doubt, the strings are read again for more clues. */
#include "resolve/decode.h"

#include "resolve/string_cache.h"

/* Characters that are written as escapes show the language too. Finding them means reading every string, so
 * this is done only if the raw bytes do not decide. */
static void look_for_clues(Store *store) {
    Evidence found = {0};
    Report discarded;
    StringCache strings;
    Arena arena = {0};
    report_init(&discarded, false);
    string_cache_init(&strings, store);
    strings.decoder.report = &discarded;
    strings.decoder.evidence = &found;
    for (size_t i = 0; i < HEADER_FIELDS; i++)
        EACH (text, store->header.fields[i])
            decoder_decode(&strings.decoder, *text, NOWHERE);
    EACH (record, store->records) {
        EACH_FIELD (field, store, record)
            if (field_kind(field_untyped(field)) == F_STRING)
                string_cache_read(&strings, field_untyped(field), &arena);
        arena_reset(&arena);
    }
    store->evidence.clues.written |= found.clues.written;
    arena_free(&arena);
    string_cache_free(&strings);
    report_free(&discarded);
}

void store_decode(Store *store, const char *named, bool with_bodies) {
    Decoder decoder;
    bool shown = with_bodies || store->evidence.sample_size;
    evidence_merge(&store->evidence, &store->body_names);
    if (!named && evidence_leaves_doubt(&store->evidence))
        look_for_clues(store);
    store->encoding = encoding_choose(&store->evidence, named);
    if (shown)
        encoding_report(&store->evidence, named, store->report);
    decoder_init(&decoder, store->encoding, store->report);
    header_decode(&store->header, &decoder);
    decoder_free(&decoder);
}
