#include "model/stand_ins.h"

/* The file's product of the same id or, failing that, its only root. */
static Node *find_stand_in(Assembly *assembly, const Node *node, const AssemblyFile *file) {
    bool *used = allocate_zeroed(file->node_count, sizeof *used);
    for (size_t i = 0; i < file->node_count; i++)
        for (size_t k = 0; k < assembly->nodes.at[file->first_node + i].usage_count; k++)
            used[node_usage(assembly, file->first_node + i, k)->child - file->first_node] = true;
    Node *root = NULL, *namesake = NULL;
    size_t roots = 0;
    for (size_t i = 0; i < file->node_count; i++) {
        Node *candidate = &assembly->nodes.at[file->first_node + i];
        if (!candidate->may_be_root)
            continue;
        if (!used[i]) {
            root = candidate;
            roots++;
        }
        if (!text_is_blank(node->product_id) && text_equal(candidate->product_id, node->product_id) &&
            (!namesake || !used[i]))
            namesake = candidate;
    }
    free(used);
    return namesake ? namesake : roots == 1 ? root : NULL;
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

/* The last stand-in, as this node sees it. Ends, since a reference that would close a loop of files is
 * never followed. */
static Node view_from(const Assembly *assembly, uint32_t index) {
    Node view = assembly->nodes.at[index];
    view.referred_as = view.title;
    while (view.stand_in != index) {
        index = view.stand_in;
        Node next = assembly->nodes.at[index];
        fill_in(&next, &view);
        view = next;
    }
    return view;
}

/* Definitions may share one file of geometry, and yet differ in mass or material. Each then gets a copy
 * of the stand-in. */
void stand_ins_settle(Assembly *assembly) {
    typedef struct {
        uint32_t node;
        Node view;
    } Claim;
    VECTOR(Claim) claims = {0};
    for (uint32_t node = 0; node < assembly->nodes.count; node++)
        if (assembly->nodes.at[node].stand_in != node)
            PUSH(claims, (Claim){node, view_from(assembly, node)});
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
