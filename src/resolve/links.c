/* Builds and searches the index from each record to the records that refer to it. One pass counts the links,
 * and a second puts them in place in a single array. */
#include "resolve/links.h"

#include "platform/huge_pages.h"
#include "platform/pool.h"

#include <assert.h>

enum { GROUP_SIZE = 4 };

_Static_assert(GROUP_SIZE *ATTRIBUTE_LIMIT <= 1 << 16, "a link's key tells them all apart");

static Link link_of(size_t target, Attribute attribute, size_t source) {
    return (Link){.source = (uint32_t)source,
                  .key = (uint16_t)(target % GROUP_SIZE * ATTRIBUTE_LIMIT + attribute)};
}

static uint64_t rank_of(Link link) {
    return (uint64_t)link.key << 32 | link.source;
}

static int compare_links(const void *a, const void *b) {
    return ORDER(rank_of(*(const Link *)a), rank_of(*(const Link *)b));
}

static HOT void visit_link(const Store *store, Field member, Attribute attribute) {
    AttributeInfo info = attribute_table[attribute];
    const Record *target = info.use == USE_OWNER         ? store_follow(store, member, attribute, info.target)
                           : field_kind(member) == F_REF ? store_find(store, field_id(member))
                                                         : NULL;
    if (!target)
        return;
    size_t index = record_index(store, target);
    uint32_t place =
        atomic_fetch_add_explicit(&store->first_link[index / GROUP_SIZE + 1], 1, memory_order_relaxed);
    if (store->links)
        store->links[place] = link_of(index, attribute, record_index(store, member.record));
    else if (!atomic_load_explicit(store_linked(store, target, attribute), memory_order_relaxed))
        *store_linked(store, target, attribute) = true;
}

/* Counts each group's links or, once there is room for them, puts them in place. */
static void visit_links(void *context, size_t from, size_t to, size_t part) {
    (void)part;
    const Store store = *(const Store *)context; /* a copy, which the writes below cannot alias */
    for (size_t i = from; i < to; i++) {
        const Record *record = &store.records.at[i];
        if (record_type(&store, record)->uses & USE_LINK)
            EACH_FIELD (field, &store, record)
                if (attribute_table[field_attribute(field)].use & USE_LINK)
                    EACH_MEMBER (member, field)
                        visit_link(&store, member, field_attribute(field));
    }
}

typedef struct {
    Link *at;
    size_t count;
} LinkSpan;

static LinkSpan links_of_group(const Store *store, size_t group) {
    uint32_t first = atomic_load_explicit(&store->first_link[group], memory_order_relaxed);
    return (LinkSpan){store->links + first,
                      atomic_load_explicit(&store->first_link[group + 1], memory_order_relaxed) - first};
}

static void sort_groups(void *store, size_t from, size_t to, size_t part) {
    (void)part;
    for (size_t group = from; group < to; group++) {
        LinkSpan links = links_of_group(store, group);
        if (links.count > 48)
            SORT(links, compare_links);
        for (size_t i = 1; i < links.count; i++) {
            Link link = links.at[i];
            size_t k = i;
            for (; k && rank_of(links.at[k - 1]) > rank_of(link); k--)
                links.at[k] = links.at[k - 1];
            links.at[k] = link;
        }
    }
}

void store_link(Store *store) {
    assert(!store->first_link && !store->links);
    size_t groups = store->records.count / GROUP_SIZE + 1;
    uint32_t total = 0;
    store->linked = allocate_zeroed(store->types.all.count * ATTRIBUTE_COUNT, sizeof *store->linked);
    store->first_link = allocate_zeroed(groups + 1, sizeof *store->first_link);
    pool_split(visit_links, store, store->records.count, store_is_large(store));
    for (size_t i = 1; i <= groups; i++) {
        uint32_t count = atomic_load_explicit(&store->first_link[i], memory_order_relaxed);
        atomic_store_explicit(&store->first_link[i], total, memory_order_relaxed);
        total += count;
    }
    store->links = try_huge_pages(total, sizeof *store->links);
    if (!store->links)
        store->links = reallocate(NULL, total, sizeof *store->links);
    pool_split(visit_links, store, store->records.count, store_is_large(store));
    pool_split(sort_groups, store, groups, store_is_large(store));
}

/* The tail of the sorted `links` whose rank is `rank` or more. */
static LinkSpan from_rank(LinkSpan links, uint64_t rank) {
    size_t low = 0;
    for (size_t span = links.count; span; span /= 2)
        low += rank_of(links.at[low + span / 2]) < rank ? span - span / 2 : 0;
    return (LinkSpan){links.at + low, links.count - low};
}

Links store_search_links(const Store *store, const Record *target, Attribute attribute) {
    size_t index = record_index(store, target);
    Link lowest = link_of(index, attribute, 0);
    LinkSpan rest = from_rank(links_of_group(store, index / GROUP_SIZE), rank_of(lowest));
    if (!rest.count || rest.at->key != lowest.key)
        return (Links){0};
    bool is_alone = rest.count == 1 || rest.at[1].key != lowest.key; /* as most are */
    const Link *end = is_alone ? rest.at + 1 : from_rank(rest, rank_of(lowest) + (1ULL << 32)).at;
    return (Links){.at = rest.at, .end = end, .records = store->records.at};
}

bool store_has_link(const Store *store, const Record *target, Attribute attribute, const Record *source) {
    if (!target || !source)
        return false;
    size_t index = record_index(store, target);
    uint64_t rank = rank_of(link_of(index, attribute, record_index(store, source)));
    LinkSpan rest = from_rank(links_of_group(store, index / GROUP_SIZE), rank);
    return rest.count && rank_of(*rest.at) == rank;
}
