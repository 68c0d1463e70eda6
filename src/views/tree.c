#include "views/tree.h"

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
    uint32_t node;
    const Usage *usage; /* null for a root */
    bool placed;        /* all placements on the way are known */
    Pose world;
} Occurrence;

static json_t *build_child(const Deferred *whole, size_t index, Text *key);

static json_t *build_node(Occurrence occurrence) {
    const Node *node = &occurrence.assembly->nodes.at[occurrence.node];
    const Usage *usage = occurrence.usage;
    json_t *object = json_object();
    put_node(object, occurrence.assembly, node, occurrence.with_files);
    put_text(object, "kind", text_of(kind_name(node->kind)));
    put(object, "usage", usage ? json_ref(usage->ref) : NULL);
    put_text(object, "name", usage ? usage->name : NO_TEXT);
    put(object, "quantity", json_stated(usage ? usage->amount.value : 1));
    put_if_text(object, "unit", usage ? usage->amount.unit : NO_TEXT);
    if (usage && !usage->amount.counted)
        put(object, "bulk", json_true());
    put(object, "placement", json_pose(usage && usage->placed ? &usage->pose : NULL));
    put(object, "world", json_pose(occurrence.placed ? &occurrence.world : NULL));
    Occurrence *kept = json_deferred(sizeof *kept, false, node->usage_count, build_child);
    occurrence.children = kept->children;
    *kept = occurrence;
    put(object, "children", &kept->children.json);
    return object;
}

static json_t *build_child(const Deferred *whole, size_t index, Text *key) {
    (void)key;
    const Occurrence *parent = (const Occurrence *)whole;
    Occurrence child = *parent;
    child.usage = node_usage(parent->assembly, parent->node, index);
    if (usage_is_cut(parent->assembly, parent->node, child.usage))
        return NULL;
    child.node = child.usage->child;
    child.placed &= child.usage->placed;
    child.world = pose_compose(&parent->world, &child.usage->pose);
    return build_node(child);
}

void tree_visit(const Assembly *assembly, bool with_files, RowVisitor *visit, void *context) {
    Arena arena = {0}, *outer = json_use_arena(&arena);
    EACH (root, assembly->roots) {
        arena_reset(&arena);
        visit(context, build_node((Occurrence){.assembly = assembly,
                                               .with_files = with_files,
                                               .node = *root,
                                               .placed = true,
                                               .world = IDENTITY_POSE}));
    }
    json_use_arena(outer);
    arena_free(&arena);
}
