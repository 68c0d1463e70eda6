/* Builds the tree as it is written. The children of an occurrence are a deferred list, so only one path from
 * the root is in memory at a time. */
#include "views/tree.h"

#include "assembly/totals.h"
#include "assembly/walk.h"
#include "base/bounds.h"
#include "json/space.h"

bool tree_check_size(const Assembly *assembly, Report *report) {
    struct Size {
        size_t nodes, depth;
    } *sizes = allocate_zeroed(assembly->nodes.count, sizeof *sizes), whole = {0};
    EACH (node, assembly->graph.order) {
        struct Size size = {0};
        for (size_t i = 0; i < assembly->nodes.at[*node].usage_count; i++) {
            const Usage *usage = node_usage(assembly, *node, i);
            if (!usage_is_cut(assembly, *node, usage))
                size = (struct Size){MIN(size.nodes + sizes[usage->child].nodes, MAX_TREE_NODES),
                                     MAX(size.depth, sizes[usage->child].depth)};
        }
        sizes[*node] = (struct Size){size.nodes + 1, size.depth + 1};
    }
    EACH (root, assembly->roots)
        whole = (struct Size){whole.nodes + sizes[*root].nodes, MAX(whole.depth, sizes[*root].depth)};
    free(sizes);
    if (whole.depth > MAX_NESTING)
        return report_refuse(
            report, NOWHERE,
            "the tree's depth is past the limit of %d levels; use --bom, which lists a part once",
            MAX_NESTING);
    if (whole.nodes > MAX_TREE_NODES)
        return report_refuse(
            report, NOWHERE,
            "the tree's size is past the limit of %d occurrences; use --bom, which lists a part once",
            MAX_TREE_NODES);
    return true;
}

/* An occurrence, which is also the list of its children. */
typedef struct {
    Deferred children;
    const Assembly *assembly;
    bool with_files;
    BoxFinder *boxes;
    Visit visit;
} Branch;

static json_t *build_child(const Deferred *whole, size_t index, Text *key);

static Branch *new_branch(BoxFinder *boxes, bool with_files, uint32_t node) {
    const Assembly *assembly = boxes->assembly;
    Branch *branch = deferred_new(sizeof *branch, false, assembly->nodes.at[node].usage_count, build_child);
    branch->assembly = assembly;
    branch->with_files = with_files;
    branch->boxes = boxes;
    return branch;
}

static json_t *build_node(Branch *branch) {
    const Visit *visit = &branch->visit;
    const Node *node = &branch->assembly->nodes.at[visit->node];
    const Usage *usage = visit->usage;
    json_t *object = json_object();
    put_node(object, branch->assembly, node, branch->with_files);
    put_text(object, "kind", text_of(kind_name(node->stated.kind)));
    put(object, "usage", usage ? ref_json(usage->ref) : NULL);
    put_text(object, "name", usage ? usage->name : NO_TEXT);
    put_text(object, "designator", visit->designator);
    put(object, "quantity", stated_json(usage ? usage->amount.value : 1));
    put_if_text(object, "unit", usage ? usage->amount.unit : NO_TEXT);
    if (usage && !usage->amount.counted)
        put(object, "bulk", json_true());
    put(object, "placement", pose_json(visit->placed ? &visit->pose : NULL));
    put(object, "world", pose_json(visit->placed_in_root ? &visit->world : NULL));
    if (branch->assembly->bodies.totals) {
        Box box = visit->placed_in_root ? box_of_node(branch->boxes, visit->node, &visit->world) : EMPTY_BOX;
        put(object, "color",
            color_json(visit->color ? visit->color : branch->assembly->bodies.totals[visit->node].color));
        put(object, "world_box_m", measured_box_json(&box));
    }
    put(object, "children", branch->children.json);
    return object;
}

static json_t *build_child(const Deferred *whole, size_t index, Text *key) {
    (void)key;
    const Branch *parent = (const Branch *)whole;
    const Usage *usage = node_usage(parent->assembly, parent->visit.node, index);
    if (usage_is_cut(parent->assembly, parent->visit.node, usage))
        return NULL;
    Branch *branch = new_branch(parent->boxes, parent->with_files, usage->child);
    visit_child(&branch->visit, parent->assembly, &parent->visit, usage);
    return build_node(branch);
}

void list_tree(const View *view) {
    BoxFinder boxes = {.assembly = view->assembly};
    EACH (root, view->assembly->roots) {
        arena_reset(values_arena());
        Branch *branch = new_branch(&boxes, view->with_files, *root);
        visit_root(&branch->visit, *root);
        view->add_row(view->context, build_node(branch));
    }
    if (boxes.gave_up)
        report_add(view->report, D_NOT_MEASURED, NOWHERE,
                   "some occurrences get no box, as that takes more work than the limit allows");
    box_finder_free(&boxes);
}
