#include "assembly/replacements.h"

#include "base/habits.h"

/* Finds, once for a file, its only root and its product of each id: one that is not used, if there is. */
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

/* The file's product of the same id or, failing that, its only root. */
static Node *find_replacement(Assembly *assembly, const Node *node, AssemblyFile *file) {
    if (!file->indexed)
        index_products(assembly, file);
    size_t place = table_get(&file->products, node->stated.product_id);
    place = place ? place : file->only_root;
    return place ? &assembly->nodes.at[file->first_node + place - 1] : NULL;
}

void replacements_assign(Assembly *assembly, size_t index, size_t file, Report *report) {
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

/* The referring file often states what the other, which holds just geometry, does not. */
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

/* For each node, its last replacement as that node sees it. No chain of them is a loop, since a reference
 * that would close a loop of files is never followed. */
static Node *views_of(const Assembly *assembly) {
    Node *views = allocate_zeroed(assembly->nodes.count, sizeof *views);
    Digraph chains = {0};
    EACH (node, assembly->nodes) {
        digraph_node(&chains);
        digraph_edge(&chains, node->replacement);
    }
    digraph_sort(&chains);
    EACH (index, chains.order) {
        const Node *node = &assembly->nodes.at[*index];
        views[*index] = node->replacement == *index ? *node : views[node->replacement];
        fill_in(&views[*index], node);
        views[*index].referred_as = node->stated.title;
    }
    digraph_free(&chains);
    return views;
}

/* Definitions may share one file of geometry, and yet differ in mass or material. Each then gets a copy
 * of the replacement. */
void replacements_settle(Assembly *assembly) {
    typedef struct {
        uint32_t node;
        Node view;
    } Claim;
    VECTOR(Claim) claims = {0};
    if (assembly->files.count < 2)
        return;
    Node *views = views_of(assembly);
    for (uint32_t node = 0; node < assembly->nodes.count; node++)
        if (assembly->nodes.at[node].replacement != node)
            PUSH(claims, (Claim){node, views[node]});
    free(views);
    bool *disputed = allocate_zeroed(assembly->nodes.count, sizeof *disputed);
    EACH (claim, claims) {
        Node *shared = &assembly->nodes.at[claim->view.replacement];
        disputed[claim->view.replacement] |= disagree(shared, &claim->view);
        fill_in(shared, &claim->view);
    }
    EACH (claim, claims) {
        if (disputed[claim->view.replacement]) {
            claim->view.replacement = (uint32_t)assembly->nodes.count;
            PUSH(assembly->nodes, claim->view);
        }
        assembly->nodes.at[claim->node].replacement = claim->view.replacement;
    }
    free(disputed);
    free(claims.at);
}
