#include "model/stand_ins.h"

/* Finds, once for a file, its only root and its product of each id: one that is not used, if there is. */
static void index_products(Assembly *assembly, AssemblyFile *file) {
    bool *used = allocate_zeroed(file->node_count, sizeof *used);
    for (size_t i = 0; i < file->node_count; i++)
        for (size_t k = 0; k < assembly->nodes.at[file->first_node + i].usage_count; k++)
            used[node_usage(assembly, file->first_node + i, k)->child - file->first_node] = true;
    size_t roots = 0;
    for (size_t i = 0; i < file->node_count; i++) {
        const Node *candidate = &assembly->nodes.at[file->first_node + i];
        if (!candidate->may_be_root)
            continue;
        if (!used[i])
            file->only_root = roots++ ? 0 : i + 1;
        if (text_is_blank(candidate->product_id))
            continue;
        size_t *namesake = table_at(&file->products, &assembly->arena, candidate->product_id);
        if (!*namesake || !used[i])
            *namesake = i + 1;
    }
    file->indexed = true;
    free(used);
}

/* The file's product of the same id or, failing that, its only root. */
static Node *find_stand_in(Assembly *assembly, const Node *node, AssemblyFile *file) {
    if (!file->indexed)
        index_products(assembly, file);
    size_t place = table_get(&file->products, node->product_id);
    place = place ? place : file->only_root;
    return place ? &assembly->nodes.at[file->first_node + place - 1] : NULL;
}

void stand_ins_assign(Assembly *assembly, size_t index, size_t file, Report *report) {
    Node *node = &assembly->nodes.at[index];
    const char *name = assembly->files.at[file].name;
    if (!node->may_be_root || node->usage_count)
        return;
    if (node->stand_in != index) {
        if (assembly->nodes.at[node->stand_in].file != file)
            report_add(report, D_FILE_REFERENCE, NOWHERE,
                       "'%.*s' refers to several STEP files; the first takes its place, not %s",
                       SHOW(node->title), name);
        return;
    }
    Node *stand_in = find_stand_in(assembly, node, &assembly->files.at[file]);
    if (!stand_in) {
        report_add(report, D_FILE_NOT_FOLLOWED, NOWHERE,
                   "%s has no one product that could take the place of '%.*s'", name, SHOW(node->title));
        return;
    }
    node->stand_in = (uint32_t)(stand_in - assembly->nodes.at);
}

/* The referring file often states what the other, which holds just geometry, does not. */
static void fill_in(Node *node, const Node *from) {
    node->material = text_or(node->material, from->material);
    node->mass = isnan(node->mass) ? from->mass : node->mass;
    node->volume = isnan(node->volume) ? from->volume : node->volume;
    node->density = isnan(node->density) ? from->density : node->density;
    node->referred_as = text_or(node->referred_as, from->referred_as);
}

static bool disagree(const Node *a, const Node *b) {
    return islessgreater(a->mass, b->mass) || islessgreater(a->volume, b->volume) ||
           islessgreater(a->density, b->density) ||
           (!text_is_blank(a->material) && !text_is_blank(b->material) &&
            !text_equal(a->material, b->material));
}

/* For each node, its last stand-in as that node sees it. No chain of them is a loop, since a reference that
 * would close a loop of files is never followed. */
static Node *views_of(const Assembly *assembly) {
    Node *views = allocate_zeroed(assembly->nodes.count, sizeof *views);
    Digraph chains = {0};
    EACH (node, assembly->nodes) {
        digraph_node(&chains);
        digraph_edge(&chains, node->stand_in);
    }
    digraph_sort(&chains);
    EACH (index, chains.order) {
        const Node *node = &assembly->nodes.at[*index];
        views[*index] = node->stand_in == *index ? *node : views[node->stand_in];
        fill_in(&views[*index], node);
        views[*index].referred_as = node->title;
    }
    digraph_free(&chains);
    return views;
}

/* Definitions may share one file of geometry, and yet differ in mass or material. Each then gets a copy
 * of the stand-in. */
void stand_ins_settle(Assembly *assembly) {
    typedef struct {
        uint32_t node;
        Node view;
    } Claim;
    VECTOR(Claim) claims = {0};
    if (assembly->files.count < 2)
        return;
    Node *views = views_of(assembly);
    for (uint32_t node = 0; node < assembly->nodes.count; node++)
        if (assembly->nodes.at[node].stand_in != node)
            PUSH(claims, (Claim){node, views[node]});
    free(views);
    bool *disputed = allocate_zeroed(assembly->nodes.count, sizeof *disputed);
    EACH (claim, claims) {
        Node *shared = &assembly->nodes.at[claim->view.stand_in];
        disputed[claim->view.stand_in] |= disagree(shared, &claim->view);
        fill_in(shared, &claim->view);
    }
    EACH (claim, claims) {
        if (disputed[claim->view.stand_in]) {
            claim->view.stand_in = (uint32_t)assembly->nodes.count;
            PUSH(assembly->nodes, claim->view);
        }
        assembly->nodes.at[claim->node].stand_in = claim->view.stand_in;
    }
    free(disputed);
    free(claims.at);
}
