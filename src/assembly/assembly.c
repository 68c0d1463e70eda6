/* Joins the contents of files into one graph, and finds its roots. Each file counts its definitions, usages
 * and bodies from 0, so joining moves them to the end of the assembly's lists and shifts their indexes. */
#include "assembly/assembly.h"

#include <assert.h>

static uint32_t new_override(Assembly *assembly, size_t from, uint64_t usage) {
    PUSH(assembly->overrides,
         (Override){.from = (uint32_t)from, .file = (uint32_t)assembly->files.count, .usage = usage});
    return (uint32_t)assembly->overrides.count;
}

/* Finds or makes the override at the end of the path. The pointer is valid until the next call. */
static Override *override_at(Assembly *assembly, const AssemblyFile *file, const UsagePath *path) {
    assert(path->top < file->node_count);
    Node *top = &assembly->nodes.at[file->first_node + path->top];
    size_t number = top->overrides = top->overrides ? top->overrides : new_override(assembly, 0, 0);
    EACH (usage, path->usages) {
        uint64_t step[] = {number, *usage};
        size_t *next = table_at(&assembly->steps, &assembly->arena, KEY_OF(step));
        number = *next = *next ? *next : new_override(assembly, number, *usage);
    }
    return &assembly->overrides.at[number - 1];
}

/* If a file describes one occurrence several times, the first designator, the first placement and the last
 * colour are kept. */
static void add_overrides(Assembly *assembly, const AssemblyFile *file, const Contents *contents,
                          const FileBodies *bodies) {
    EACH (occurrence, contents->deep_occurrences) {
        Override *override = override_at(assembly, file, &occurrence->path);
        override->designator = text_or(override->designator, occurrence->designator);
        if (occurrence->placed && !override->placed) {
            override->placed = true;
            override->pose = occurrence->pose;
        }
    }
    EACH (styled, bodies->path_colors)
        override_at(assembly, file, &styled->path)->color = styled->color;
}

/* The node's indexes are shifted by the lengths of the assembly's lists, so call this before the file's
 * usages and bodies are added. */
static Node node_for(const Assembly *assembly, const Definition *definition, BodyRange bodies) {
    const ShapeGap gap = bodies.gap != NO_GAP ? bodies.gap : definition->shape_gap;
    return (Node){.stated = definition->stated,
                  .first_usage = assembly->usages.count + definition->first_usage,
                  .usage_count = definition->usage_count,
                  .first_body = assembly->bodies.bodies.count + bodies.first,
                  .body_count = bodies.count,
                  .file = (uint32_t)assembly->files.count,
                  .original = (uint32_t)assembly->nodes.count,
                  .replacement = (uint32_t)assembly->nodes.count,
                  .shape_gap = gap,
                  .has_unknown_shape = gap != NO_GAP || bodies.is_incomplete,
                  .has_unknown_component = definition->has_unknown_component};
}

static void add_bodies(Bodies *all, FileBodies *more) {
    EACH (body, more->bodies) {
        assert(body->shape < more->shapes.count);
        body->shape += (uint32_t)all->shapes.count;
    }
    MOVE_ALL(all->shapes, more->shapes);
    MOVE_ALL(all->bodies, more->bodies);
    MOVE_ALL(all->usage_colors, more->usage_colors);
    MOVE_ALL(all->arenas, more->arenas);
}

void assembly_add(Assembly *assembly, const char *name, Contents *contents, FileBodies *bodies) {
    assert(!assembly_is_linked(assembly));
    const AssemblyFile file = {.name = name,
                               .first_node = assembly->nodes.count,
                               .node_count = contents->definitions.count,
                               .first_shape = assembly->bodies.shapes.count,
                               .shape_count = bodies->shapes.count,
                               .exporter = contents->exporter};
    RESERVE(assembly->nodes, file.node_count);
    for (size_t i = 0; i < file.node_count; i++) {
        Node node = node_for(assembly, &contents->definitions.at[i],
                             i < bodies->ranges.count ? bodies->ranges.at[i] : (BodyRange){0});
        PUSH(assembly->nodes, node);
    }
    EACH (usage, contents->usages) {
        assert(usage->child < file.node_count);
        usage->child += (uint32_t)file.first_node;
    }
    MOVE_ALL(assembly->usages, contents->usages);
    add_bodies(&assembly->bodies, bodies);
    assert(!assembly->bodies.usage_colors.count ||
           assembly->bodies.usage_colors.count == assembly->usages.count);
    add_overrides(assembly, &file, contents, bodies);
    PUSH(assembly->files, file);
    contents_free(contents);
    file_bodies_free(bodies);
}

static void build_graph(Assembly *assembly) {
    digraph_free(&assembly->graph);
    for (size_t node = 0; node < assembly->nodes.count; node++) {
        digraph_node(&assembly->graph);
        for (size_t i = 0; i < assembly->nodes.at[node].usage_count; i++)
            digraph_edge(&assembly->graph, node_usage(assembly, node, i)->child);
    }
    digraph_sort(&assembly->graph);
}

/* Adds the unused nodes among the first `count`: either the auxiliary nodes, or the others. Several nodes may
 * have one replacement, which becomes a root only once. */
static void add_roots(Assembly *assembly, bool *used, size_t count, bool auxiliary) {
    for (uint32_t i = 0; i < count; i++) {
        const Node *node = &assembly->nodes.at[i];
        if (node->stated.is_physical && node->stated.is_auxiliary == auxiliary && !used[i] &&
            !used[node->replacement]) {
            PUSH(assembly->roots, node->replacement);
            used[node->replacement] = true;
        }
    }
}

/* Only the nodes of the input can give roots. They are found before the usages are pointed at replacements,
 * and the graph is then sorted again. */
void assembly_link(Assembly *assembly) {
    assert(!assembly_is_linked(assembly));
    build_graph(assembly);
    size_t count = assembly->files.count ? assembly->files.at->node_count : 0;
    bool *used = allocate_zeroed(assembly->nodes.count, sizeof *used);
    for (size_t node = 0; node < count; node++)
        for (size_t i = 0; i < assembly->nodes.at[node].usage_count; i++)
            used[node_usage(assembly, node, i)->child] |=
                !usage_is_cut(assembly, node, node_usage(assembly, node, i));
    add_roots(assembly, used, count, false);
    if (!assembly->roots.count) /* as in a file that is only a catalogue of materials */
        add_roots(assembly, used, count, true);
    free(used);
    EACH (usage, assembly->usages)
        usage->child = assembly->nodes.at[usage->child].replacement;
    if (assembly->files.count > 1)
        build_graph(assembly);
}

void assembly_free(Assembly *assembly) {
    arena_free(&assembly->arena);
    digraph_free(&assembly->graph);
    free(assembly->files.at);
    free(assembly->nodes.at);
    free(assembly->usages.at);
    free(assembly->overrides.at);
    Bodies *bodies = &assembly->bodies;
    EACH (arena, bodies->arenas)
        arena_free(arena);
    spill_free(&bodies->points);
    free(bodies->arenas.at);
    free(bodies->shapes.at);
    free(bodies->bodies.at);
    free(bodies->usage_colors.at);
    free(bodies->totals);
    free(bodies->balances);
    free(assembly->roots.at);
}
