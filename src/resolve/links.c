/* References, turned round: properties and assignments point at the things they belong to. */
#include "resolve/store.h"

static uint64_t link_of(Attribute attribute, size_t source) {
    return (uint64_t)attribute << 32 | source;
}

static const Record *target_of(const Store *store, Field member, Attribute attribute) {
    if (attribute_table[attribute].use == USE_OWNER)
        return store_follow(store, member, attribute, attribute_table[attribute].target);
    return field_kind(member) == F_REF ? store_find(store, field_id(member)) : NULL;
}

/* Counts each target's links or, once there is room for them, puts them in place. */
static void visit_links(Store *store) {
    EACH (record, store->records) {
        if (!(record_type(store, record)->uses & USE_LINK))
            continue;
        EACH_FIELD(field, store, record) {
            Attribute attribute = field_attribute(field);
            if (!(attribute_table[attribute].use & USE_LINK))
                continue;
            EACH_MEMBER (member, field) {
                const Record *target = target_of(store, member, attribute);
                if (!target)
                    continue;
                uint32_t place = store->first_link[record_index(store, target) + 1]++;
                if (store->links)
                    store->links[place] = link_of(attribute, record_index(store, record));
            }
        }
    }
}

static void sort_links(uint64_t *links, size_t count) {
    if (count > 16) {
        qsort(links, count, sizeof *links, compare_ids);
        return;
    }
    for (size_t i = 1; i < count; i++) {
        uint64_t link = links[i];
        size_t k = i;
        for (; k && links[k - 1] > link; k--)
            links[k] = links[k - 1];
        links[k] = link;
    }
}

void store_link(Store *store) {
    size_t count = store->records.count;
    uint32_t *first = store->first_link = allocate_zeroed(count + 1, sizeof *first), total = 0;
    visit_links(store);
    for (size_t i = 1; i <= count; i++) {
        uint32_t links = first[i];
        first[i] = total;
        total += links;
    }
    uint64_t *links = store->links = reallocate(NULL, total, sizeof *links);
    visit_links(store);

    uint32_t kept = 0;
    for (size_t i = 1, from = 0; i <= count; i++) {
        sort_links(links + from, first[i] - from);
        for (; from < first[i]; from++)
            if (kept == first[i - 1] || links[kept - 1] != links[from])
                links[kept++] = links[from];
        first[i] = kept;
    }
}

Links store_links(const Store *store, const Record *target, Attribute attribute) {
    if (!target)
        return (Links){0};
    const uint32_t *first = store->first_link + record_index(store, target);
    Ids all = {.at = store->links + first[0], .count = first[1] - first[0]};
    size_t from = ids_search(&all, link_of(attribute, 0));
    if (from == all.count || all.at[from] >> 32 != attribute)
        return (Links){0};
    return (Links){all.at + from, all.at + ids_search(&all, link_of(attribute + 1, 0)), store->records.at};
}

bool store_has_link(const Store *store, const Record *target, Attribute attribute, const Record *source) {
    Links links = store_links(store, target, attribute);
    return source && links.records &&
           ids_contain(&(Ids){.at = (uint64_t *)links.at, .count = (size_t)(links.end - links.at)},
                       link_of(attribute, record_index(store, source)));
}
