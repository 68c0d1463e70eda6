/* Matches each definition that refers to another file with a product in that file, and merges what the two
 * state. Only the nodes change here: assembly_link() then points the usages at the replacements. */
#include "assembly/replacements.h"

#include "base/digraph.h"
#include "base/habits.h"
#include "base/table.h"

#include <assert.h>
#include <math.h>

/* Sets the file's `only_root` and `products`. Among several definitions with one product id, a root is
 * preferred. */
static void index_products(Assembly *assembly, AssemblyFile *file) {
    bool *used = allocate_zeroed(file->node_count, sizeof *used);
    for (size_t i = 0; i < file->node_count; i++)
        for (size_t k = 0; k < assembly->nodes.at[file->first_node + i].usage_count; k++)
            used[node_usage(assembly, file->first_node + i, k)->child - file->first_node] = true;
    size_t roots = 0;
    for (size_t i = 0; i < file->node_count; i++) {
        const Node *candidate = &assembly->nodes.at[file->first_node + i];
        if (!candidate->stated.is_physical)
            continue;
        if (!used[i] && !candidate->stated.is_auxiliary)
            file->only_root = roots++ ? 0 : i + 1;
        if (text_is_blank(candidate->stated.product_id))
            continue;
        size_t *namesake = table_at(&file->products, &assembly->arena, candidate->stated.product_id);
        if (!*namesake || (!used[i] && !candidate->stated.is_auxiliary))
            *namesake = i + 1;
    }
    file->indexed = true;
    free(used);
}

/* The file's product with the same id as the node or, failing that, the file's only root; or null. */
static Node *find_replacement(Assembly *assembly, const Node *node, AssemblyFile *file) {
    if (!file->indexed)
        index_products(assembly, file);
    size_t place = table_get(&file->products, node->stated.product_id);
    place = place ? place : file->only_root;
    return place ? &assembly->nodes.at[file->first_node + place - 1] : NULL;
}

void replacements_assign(Assembly *assembly, size_t index, size_t file, Report *report) {
    assert(!assembly_is_linked(assembly));
    assert(index < assembly->nodes.count && file < assembly->files.count);
    Node *node = &assembly->nodes.at[index];
    const char *name = assembly->files.at[file].name;
    if (!node->stated.is_physical || node->usage_count)
        return;
    if (node->replacement != index) {
        if (assembly->nodes.at[node->replacement].file != file)
            report_add(report, D_FILE_REFERENCE, NOWHERE,
                       "'%.*s' refers to several STEP files; the first takes its place, not %s",
                       SHOW(node->stated.title), name);
        return;
    }
    Node *replacement = find_replacement(assembly, node, &assembly->files.at[file]);
    if (!replacement) {
        report_add(report, D_FILE_NOT_FOLLOWED, NOWHERE,
                   "%s has no one product that could take the place of '%.*s'", name,
                   SHOW(node->stated.title));
        return;
    }
    node->replacement = (uint32_t)(replacement - assembly->nodes.at);
}

/* Gives `node` the values that only `from` has. A file that is referred to often holds just the geometry,
 * while the referring file states the material and the mass. */
static void fill_in(Node *node, const Node *from) {
    node->stated.material = text_or(node->stated.material, from->stated.material);
    node->stated.description = text_or(node->stated.description, from->stated.description);
    node->stated.display_name =
        is_filler(node->stated.display_name) ? from->stated.display_name : node->stated.display_name;
    node->stated.mass = isnan(node->stated.mass) ? from->stated.mass : node->stated.mass;
    node->stated.volume = isnan(node->stated.volume) ? from->stated.volume : node->stated.volume;
    node->stated.density = isnan(node->stated.density) ? from->stated.density : node->stated.density;
    node->referred_as = text_or(node->referred_as, from->referred_as);
}

static bool disagree(const Node *a, const Node *b) {
    return islessgreater(a->stated.mass, b->stated.mass) ||
           islessgreater(a->stated.volume, b->stated.volume) ||
           islessgreater(a->stated.density, b->stated.density) ||
           (!text_is_blank(a->stated.material) && !text_is_blank(b->stated.material) &&
            !text_equal(a->stated.material, b->stated.material));
}

/* For each node, a copy of its last replacement, filled in with what the nodes along the chain state. No
 * chain is a loop, since a reference that would close a loop of files is never followed. The caller frees the
 * list. */
static Node *merge_chains(const Assembly *assembly) {
    Node *merged = allocate_zeroed(assembly->nodes.count, sizeof *merged);
    Digraph chains = {0};
    EACH (node, assembly->nodes) {
        digraph_node(&chains);
        digraph_edge(&chains, node->replacement);
    }
    digraph_sort(&chains);
    EACH (index, chains.order) {
        const Node *node = &assembly->nodes.at[*index];
        merged[*index] = node->replacement == *index ? *node : merged[node->replacement];
        fill_in(&merged[*index], node);
        merged[*index].referred_as = node->stated.title;
    }
    digraph_free(&chains);
    return merged;
}

/* A node that is replaced, and what it expects its replacement to be. */
typedef struct {
    uint32_t node;
    Node merged;
} Claim;

/* Several definitions may share one file of geometry, and yet differ in mass or material. The replacement is
 * then disputed, and each of the definitions gets its own copy of it. */
void replacements_settle(Assembly *assembly, bool keeps_own_names) {
    assert(!assembly_is_linked(assembly));
    VECTOR(Claim) claims = {0};
    if (assembly->files.count < 2)
        return;
    Node *merged = merge_chains(assembly);
    for (uint32_t node = 0; node < assembly->nodes.count; node++)
        if (assembly->nodes.at[node].replacement != node)
            PUSH(claims, (Claim){.node = node, .merged = merged[node]});
    free(merged);
    bool *disputed = allocate_zeroed(assembly->nodes.count, sizeof *disputed);
    EACH (claim, claims) {
        Node *shared = &assembly->nodes.at[claim->merged.replacement];
        disputed[claim->merged.replacement] |=
            disagree(shared, &claim->merged) || (keeps_own_names && shared->referred_as.at &&
                                                 !text_equal(shared->referred_as, claim->merged.referred_as));
        fill_in(shared, &claim->merged);
    }
    EACH (claim, claims) {
        if (disputed[claim->merged.replacement]) {
            claim->merged.replacement = (uint32_t)assembly->nodes.count;
            PUSH(assembly->nodes, claim->merged);
        }
        assembly->nodes.at[claim->node].replacement = claim->merged.replacement;
    }
    free(disputed);
    free(claims.at);
}
