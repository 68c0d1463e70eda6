/* The overrides of an assembly form a tree, and each is numbered after the one that it is reached from. So
 * one pass in the order of their numbers gives each its path, as in "rear axle/left wheel". */
#include "changes/occurrences.h"

#include "changes/names.h"
#include "model/traits/collector.h"

/* How an override is reached. */
typedef struct {
    uint32_t from; /* the number of the override before it; 0 for the root of a tree */
    uint64_t usage;
    uint32_t top; /* the node whose tree it is in */
    Text path;
} OverrideWay;

/* Maps (file, usage ref) to the index of the usage, plus 1. */
static Table index_usages(const Assembly *assembly, Arena *arena) {
    Table usages = {0};
    EACH (node, assembly->nodes) {
        for (size_t i = node->first_usage; i < node->first_usage + node->usage_count; i++) {
            const uint64_t key[] = {node->file, assembly->usages.at[i].ref};
            *table_at(&usages, arena, KEY_OF(key)) = i + 1;
        }
    }
    return usages;
}

static OverrideWay *find_ways(const Assembly *assembly, Arena *arena) {
    OverrideWay *ways = arena_allocate_zeroed(arena, assembly->overrides.count + 1, sizeof *ways);
    for (size_t i = 0; i < assembly->steps.capacity; i++) {
        const TableEntry *entry = &assembly->steps.slots[i];
        uint64_t step[2];
        if (!entry->value)
            continue;
        memcpy(step, entry->key.at, sizeof step);
        ways[entry->value] = (OverrideWay){.from = (uint32_t)step[0], .usage = step[1]};
    }
    EACH (node, assembly->nodes)
        ways[node->overrides].top = node->original;
    return ways;
}

static void note_override(TraitCollector *self, const Override *override, Text path) {
    const Text head = text_of("occurrences");
    Trait placement = pose_trait(true, &override->pose);
    trait_set_path(&placement, head, path, text_of("placement"));
    if (override->placed)
        note(self, placement);
    if (!text_is_blank(override->designator))
        note(self, (Trait){PATH(head, path, text_of("designator")), .text = override->designator});
    if (override->color)
        note(self, (Trait){PATH(head, path, text_of("color")),
                           .text = text_of_color(self->arena, override->color)});
}

Traits *occurrence_traits(const Assembly *assembly, Arena *arena) {
    if (!assembly->overrides.count)
        return NULL;
    Arena scratch = {0};
    Traits *lists = allocate_zeroed(assembly->nodes.count, sizeof *lists);
    const Table usages = index_usages(assembly, &scratch);
    OverrideWay *ways = find_ways(assembly, &scratch);
    for (OverrideWay *way = ways + 1; way <= ways + assembly->overrides.count; way++) {
        if (!way->from)
            continue;
        const OverrideWay *before = &ways[way->from];
        const uint64_t key[] = {assembly->nodes.at[before->top].file, way->usage};
        const size_t place = table_get(&usages, KEY_OF(key));
        const Usage *usage = place ? &assembly->usages.at[place - 1] : NULL;
        const Text step = usage ? text_or(usage_label(usage),
                                          without_serial(component_name(&assembly->nodes.at[usage->child])))
                                : text_of("?");
        way->top = before->top;
        way->path = before->from ? text_format(&scratch, "%.*s/%.*s", (int)before->path.size, before->path.at,
                                               SHOW(step))
                                 : step;
        TraitCollector self = {.arena = arena, .traits = lists[way->top]};
        note_override(&self, &assembly->overrides.at[way - ways - 1], way->path);
        lists[way->top] = self.traits;
    }
    arena_free(&scratch);
    return lists;
}
