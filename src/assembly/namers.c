/* Finds the wrappers and the families of an assembly, components first, and the name to show for each node.
 */
#include "assembly/namers.h"

#include "assembly/item_names.h"
#include "base/habits.h"
#include "base/path.h"

#include <inttypes.h>

Text name_of_node(const Node *node) {
    return says_nothing(node->referred_as) ? node->stated.display_name : node->referred_as;
}

bool node_has_name(const Node *node) {
    return !says_nothing(node->stated.title) || !says_nothing(node->referred_as);
}

static Namer namer_of(const Assembly *assembly, const Namer *namers, const uint8_t *named, uint32_t index) {
    const Node *node = &assembly->nodes.at[index];
    const Usage *only = node->usage_count == 1 && !node->body_count ? node_usage(assembly, index, 0) : NULL;
    if (!only || !only->amount.counted || only->amount.value != 1 || usage_is_cut(assembly, index, only) ||
        bits_have(named, only->child) || assembly->nodes.at[namers[only->child].part].usage_count)
        return (Namer){.part = index};
    return (Namer){.part = namers[only->child].part,
                   .mirrors = namers[only->child].mirrors != pose_mirrors(&only->pose),
                   .is_wrapper = bits_have(named, index)};
}

static void find_families(const Assembly *assembly, Namer *namers, const uint8_t *named) {
    uint8_t *is_used = bits_new(assembly->nodes.count);
    for (uint32_t parent = 0; parent < assembly->nodes.count; parent++) {
        const size_t count = assembly->nodes.at[parent].usage_count;
        bool is_family = true;
        for (size_t i = 0; i < count; i++)
            is_family &= !bits_have(named, node_usage(assembly, parent, i)->child);
        for (size_t i = 0; i < count; i++) {
            const uint32_t child = node_usage(assembly, parent, i)->child;
            const bool has_other_user = bits_set(is_used, child) && namers[child].family != parent + 1;
            namers[child].family = is_family && !has_other_user ? parent + 1 : 0;
        }
    }
    free(is_used);
}

/* The only root is called "gear" after gear.stp, and any other node "gear / #85". */
static Text name_after_file(const Assembly *assembly, const Node *node, bool is_root, Arena *arena) {
    const Text stem = path_step_stem(text_of(assembly->files.at[node->file].name));
    if (text_is_blank(stem) || !utf8_is_valid(stem))
        return name_of_node(node);
    return is_root ? stem : text_format(arena, "%.*s / #%" PRIu64, SHOW(stem), node->stated.ref);
}

static void choose_shown_names(const Assembly *assembly, Namer *namers, Arena *arena) {
    for (uint32_t index = 0; index < assembly->nodes.count; index++) {
        const Node *node = &assembly->nodes.at[index];
        const bool is_only_root = assembly->roots.count == 1 && assembly->roots.at[0] == index;
        namers[index].shown_name = is_filler(name_of_node(node))
                                       ? name_after_file(assembly, node, is_only_root, arena)
                                       : name_of_node(node);
    }
}

Namer *find_namers(const Assembly *assembly, Arena *arena) {
    Namer *namers = allocate_zeroed(assembly->nodes.count, sizeof *namers);
    uint8_t *named = bits_new(assembly->nodes.count);
    EACH (index, assembly->graph.order) {
        if (node_has_name(&assembly->nodes.at[*index]))
            bits_set(named, *index);
        namers[*index] = namer_of(assembly, namers, named, *index);
    }
    find_families(assembly, namers, named);
    choose_shown_names(assembly, namers, arena);
    free(named);
    return namers;
}
