/* An exporter counts the things of one name, so a counter is hardly larger than their number. Where only some
 * things of a long series were exported, the counters are still next to each other. */
#include "assembly/counters.h"

#include "assembly/item_names.h"
#include "assembly/namers.h"

/* Things get deleted, and leave gaps. So a counter may be twice the number of things, and this much more. */
enum { MAX_COUNTER_GAPS = 9 };
/* Larger neighbours may well be values, such as the steels 303 and 304. */
enum { MAX_SERIES_NUMBER = 99 };
/* A larger number is taken for this one, which is never a counter. */
static const uint64_t MAX_NUMBER = UINT32_MAX;

/* The largest number in what follows the stem. */
static uint64_t number_after(Text stem, Text name) {
    uint64_t largest = 0, number = 0;
    for (const char *c = stem.at + stem.size; c < name.at + name.size; c++) {
        number = is_digit(*c) ? MIN(10 * number + (uint64_t)(*c - '0'), MAX_NUMBER) : 0;
        largest = MAX(largest, number);
    }
    return largest;
}

static Text key_for(Bytes *key, Text stem, uint64_t number) {
    key->count = 0;
    bytes_append(key, &number, sizeof number);
    bytes_append(key, stem.at, stem.size);
    return (Text){key->at, key->count};
}

static void note_name(Counters *counters, Arena *arena, Bytes *key, Text name) {
    const Text stem = without_counter(name);
    if (stem.size < text_trim(name).size &&
        !(*table_at(&counters->numbers, arena, key_for(key, stem, number_after(stem, name))))++)
        ++*table_at(&counters->counts, arena, stem);
}

Counters find_counters(const Assembly *assembly, Arena *arena) {
    Counters counters = {0};
    Bytes key = {0};
    EACH (node, assembly->nodes) {
        note_name(&counters, arena, &key, node->stated.title);
        note_name(&counters, arena, &key, name_of_node(node));
    }
    EACH (shape, assembly->bodies.shapes)
        note_name(&counters, arena, &key, shape->name);
    free(key.at);
    return counters;
}

static bool is_in_series(const Counters *counters, Text stem, uint64_t number) {
    Bytes key = {0};
    const bool has_neighbour = table_get(&counters->numbers, key_for(&key, stem, number - 1)) ||
                               table_get(&counters->numbers, key_for(&key, stem, number + 1));
    free(key.at);
    return has_neighbour && number <= MAX_SERIES_NUMBER;
}

Text without_likely_counter(const Counters *counters, Text name) {
    const Text stem = without_counter(name);
    if (stem.size == text_trim(name).size)
        return stem;
    const uint64_t number = number_after(stem, name);
    return number <= 2 * table_get(&counters->counts, stem) + MAX_COUNTER_GAPS ||
                   is_in_series(counters, stem, number)
               ? stem
               : text_trim(name);
}
