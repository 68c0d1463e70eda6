/* References, turned round: properties and assignments point at the things they belong to. */
#pragma once

#include "resolve/store.h"

/* Call once, when all is fetched. */
void store_link(Store *store);

typedef struct __attribute__((packed, aligned(2))) Link {
    uint32_t source;
    uint16_t key; /* which record of its group the target is, and the attribute */
} Link;

typedef struct {
    const Link *at, *end;
    const Record *records;
} Links;

Links store_search_links(const Store *store, const Record *target, Attribute attribute);

static inline atomic_bool *store_linked(const Store *store, const Record *target, Attribute attribute) {
    return &store->linked[(size_t)target->type * ATTRIBUTE_COUNT + attribute];
}

/* The records that refer to `target` through a `link` or `owner` attribute, in order, once each. */
static inline Links store_links(const Store *store, const Record *target, Attribute attribute) {
    return target && atomic_load_explicit(store_linked(store, target, attribute), memory_order_relaxed)
               ? store_search_links(store, target, attribute)
               : (Links){0};
}

bool store_has_link(const Store *store, const Record *target, Attribute attribute, const Record *source);

static inline const Record *links_next(Links *links) {
    if (links->at == links->end)
        return NULL;
    uint32_t source = links->at++->source;
    while (links->at < links->end && links->at->source == source)
        links->at++;
    return &links->records[source];
}

#define EACH_OF_LINKS(source, links)                                                                         \
    for (Links links_##source = (links); links_##source.records; links_##source.records = NULL)              \
        for (const Record *source; (source = links_next(&links_##source));)
#define EACH_LINK(source, store, target, attribute)                                                          \
    EACH_OF_LINKS (source, store_links(store, target, attribute))

static inline size_t links_count(Links links) {
    return links.at ? (size_t)(links.end - links.at) : 0;
}

enum { MAX_SEARCHED_LINKS = 32 };

/* The first MAX_SEARCHED_LINKS links only. This is for a search that is repeated wherever `target` is shown,
 * and so must not take long whatever the input. */
static inline Links store_first_links(const Store *store, const Record *target, Attribute attribute) {
    Links links = store_links(store, target, attribute);
    if (links_count(links) > MAX_SEARCHED_LINKS)
        links.end = links.at + MAX_SEARCHED_LINKS;
    return links;
}
