/* The links to each group of neighbouring records are sorted by target, attribute and source. */
#include "resolve/links.h"

#include "base/pool.h"

enum { GROUP = 4 };

static uint64_t link_of(size_t target, Attribute attribute, size_t source) {
    return (uint64_t)(target % GROUP * ATTRIBUTE_LIMIT + attribute) << 32 | source;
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
        atomic_fetch_add_explicit(&store->first_link[index / GROUP + 1], 1, memory_order_relaxed);
    if (store->links)
        store->links[place] = link_of(index, attribute, record_index(store, member.record));
    else if (!atomic_load_explicit(store_linked(store, target, attribute), memory_order_relaxed))
        *store_linked(store, target, attribute) = true;
}

/* Counts each group's links or, once there is room for them, puts them in place. */
static void visit_links(void *context, size_t from, size_t to, size_t part) {
    (void)part;
    const Store store = *(const Store *)context; /* a copy, which the stores below cannot alias */
    for (size_t i = from; i < to; i++) {
        const Record *record = &store.records.at[i];
        if (record_type(&store, record)->uses & USE_LINK)
            EACH_FIELD (field, &store, record)
                if (attribute_table[field_attribute(field)].use & USE_LINK)
                    EACH_MEMBER (member, field)
                        visit_link(&store, member, field_attribute(field));
    }
}

static Ids links_of_group(const Store *store, size_t group) {
    uint32_t first = atomic_load_explicit(&store->first_link[group], memory_order_relaxed);
    return (Ids){.at = store->links + first,
                 .count = atomic_load_explicit(&store->first_link[group + 1], memory_order_relaxed) - first};
}

static void sort_groups(void *store, size_t from, size_t to, size_t part) {
    (void)part;
    for (size_t group = from; group < to; group++) {
        Ids links = links_of_group(store, group);
        if (links.count > 48)
            SORT(links, compare_ids);
        for (size_t i = 1; i < links.count; i++) {
            uint64_t link = links.at[i];
            size_t k = i;
            for (; k && links.at[k - 1] > link; k--)
                links.at[k] = links.at[k - 1];
            links.at[k] = link;
        }
    }
}

void store_link(Store *store) {
    size_t groups = store->records.count / GROUP + 1;
    uint32_t total = 0;
    store->linked = allocate_zeroed(store->types.all.count * ATTRIBUTE_COUNT, sizeof *store->linked);
    store->first_link = allocate_zeroed(groups + 1, sizeof *store->first_link);
    pool_split(visit_links, store, store->records.count, store_is_large(store));
    for (size_t i = 1; i <= groups; i++) {
        uint32_t count = atomic_load_explicit(&store->first_link[i], memory_order_relaxed);
        atomic_store_explicit(&store->first_link[i], total, memory_order_relaxed);
        total += count;
    }
    store->links = allocate_dense(total, sizeof *store->links);
    pool_split(visit_links, store, store->records.count, store_is_large(store));
    pool_split(sort_groups, store, groups, store_is_large(store));
}

Links store_search_links(const Store *store, const Record *target, Attribute attribute) {
    size_t index = record_index(store, target);
    uint64_t lowest = link_of(index, attribute, 0);
    Ids all = links_of_group(store, index / GROUP);
    size_t from = ids_search(&all, lowest);
    if (from == all.count || all.at[from] >> 32 != lowest >> 32)
        return (Links){0};
    Ids rest = {.at = all.at + from, .count = all.count - from};
    return (Links){rest.at, rest.at + ids_search(&rest, lowest + (1ULL << 32)), store->records.at};
}

bool store_has_link(const Store *store, const Record *target, Attribute attribute, const Record *source) {
    if (!target || !source)
        return false;
    size_t index = record_index(store, target);
    Ids all = links_of_group(store, index / GROUP);
    return ids_contain(&all, link_of(index, attribute, record_index(store, source)));
}
