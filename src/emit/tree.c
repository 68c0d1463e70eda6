#include "emit/tree.h"

#include "base/bounds.h"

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

typedef struct {
    Writer *writer;
    const Assembly *assembly;
    bool with_files;
    Arena arena;
} Tree;

/* `usage` is null for a root, and `world` where some placement on the way is unknown. */
static void write_node(Tree *tree, uint32_t index, const Usage *usage, const Pose *world) {
    const Assembly *assembly = tree->assembly;
    const Node *node = &assembly->nodes.at[index];
    Writer *writer = tree->writer;
    arena_reset(&tree->arena);
    json_t *object = json_object();
    put_node(object, assembly, node, tree->with_files);
    put_text(object, "kind", node->kind);
    put(object, "usage", usage ? json_ref(usage->ref) : NULL);
    put_text(object, "name", usage ? usage->name : NO_TEXT);
    put(object, "quantity", json_stated(usage ? usage->amount.value : 1));
    put_if_text(object, "unit", usage ? usage->amount.unit : NO_TEXT);
    if (usage && !usage->amount.counted)
        put(object, "bulk", json_true());
    put(object, "placement", pose_to_json(usage && usage->placed ? &usage->pose : NULL));
    put(object, "world", pose_to_json(world));
    write_members(writer, object);
    write_key(writer, text_of("children"));
    write_open(writer, '[');
    for (size_t i = 0; i < node->usage_count && !writer->error; i++) {
        const Usage *inner = node_usage(assembly, index, i);
        if (usage_is_cut(assembly, index, inner))
            continue;
        bool placed = world && inner->placed;
        Pose pose = placed ? pose_compose(world, &inner->pose) : IDENTITY_POSE;
        write_item(writer);
        write_open(writer, '{');
        write_node(tree, inner->child, inner, placed ? &pose : NULL);
        write_close(writer, '}');
        writer_relax(writer);
    }
    write_close(writer, ']');
}

void write_tree(Writer *writer, const Wrapping *wrapping, const Assembly *assembly, bool with_files) {
    Tree tree = {.writer = writer, .assembly = assembly, .with_files = with_files};
    Arena *outer = json_use_arena(&tree.arena);
    EACH (root, assembly->roots) {
        row_open(writer, wrapping);
        write_node(&tree, *root, NULL, &IDENTITY_POSE);
        row_close(writer, wrapping);
    }
    json_use_arena(outer);
    arena_free(&tree.arena);
}
