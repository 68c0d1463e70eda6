#include "model/assembly.h"

#include "base/number.h"
#include "model/characteristics.h"
#include "model/names.h"
#include "model/structure.h"
#include "model/summary.h"
#include "model/unattached.h"

static Text kept(Assembly *assembly, Text text) {
    return text_copy(&assembly->arena, text);
}

static Amount amount_of(Assembly *assembly, const Quantity *quantity) {
    return (Amount){.value = quantity->value,
                    .unit =
                        text_is_blank(quantity->unit.name) ? NO_TEXT : kept(assembly, quantity->unit.name),
                    .counted = quantity->counted,
                    .si_unit = kept(assembly, quantity->si.unit),
                    .factor = (double)quantity->unit.scale.factor};
}

/* So that a placement in the root is the product of the placements that are shown. */
static Pose rounded(Pose pose) {
    double *vectors[] = {pose.origin, pose.x, pose.y, pose.z};
    for (size_t i = 0; i < 3 * COUNT(vectors); i++)
        vectors[i / 3][i % 3] = number_round(vectors[i / 3][i % 3]);
    return pose;
}

static void add_usage(Assembly *assembly, Query *q, Node *node, const Component *component,
                      size_t first_node) {
    const Model *model = q->model;
    const Record *child = component->child;
    node->has_unknown_component |= !child;
    if (!child)
        return;
    size_t place = is(q, child, C_DEFINITION)
                       ? records_search(&model->definitions, child)
                       : model->definitions.count + records_search(&model->elsewhere, child);
    PUSH(assembly->usages, (Usage){.ref = component->usage->id,
                                   .name = kept(assembly, name_of(q, component->usage, A_RELATION_NAME)),
                                   .amount = amount_of(assembly, &component->quantity),
                                   .placed = component->placed,
                                   .pose = component->placed ? rounded(component->pose) : IDENTITY_POSE,
                                   .child = (uint32_t)(first_node + place)});
    node->usage_count++;
}

static Node new_node(Assembly *assembly, Query *q, const Record *record) {
    query_reset(q);
    return (Node){.ref = record->id,
                  .file = (uint32_t)assembly->files.count,
                  .title = kept(assembly, title_of(q, record)),
                  .mass = NAN,
                  .volume = NAN,
                  .density = NAN,
                  .first_usage = assembly->usages.count,
                  .replacement = (uint32_t)assembly->nodes.count};
}

static void add_definition(Assembly *assembly, Query *q, const Record *definition, size_t first_node) {
    Node node = new_node(assembly, q, definition);
    Identity identity = identity_of(q, definition);
    Characteristics all = characteristics_of(q, identity.lineage.at, identity.lineage.count);
    Summary summary = summary_of(q, &all.facts);
    node.kind = identity.kind;
    node.product_id = kept(assembly, id_of(q, identity.product, A_ID));
    node.version = kept(assembly, id_of(q, identity.version, A_ID));
    node.material = kept(assembly, summary.material);
    node.mass = summary.mass;
    node.volume = summary.volume;
    node.density = summary.density;
    Parent parent = {.definition = definition};
    RecordList usages = usages_of(q, definition);
    RESERVE(assembly->usages, usages.count);
    EACH (usage, usages) {
        Arena mark = *q->arena;
        Component component = component_of(q, &parent, *usage);
        add_usage(assembly, q, &node, &component, first_node);
        arena_release(q->arena, mark);
    }
    /* Whatever has components can be a root, or the parts of a kit would be in no list. */
    node.may_be_root = node.kind <= KIND_ASSEMBLY || node.usage_count;
    PUSH(assembly->nodes, node);
}

static void add_elsewhere(Assembly *assembly, Query *q, const Record *reference) {
    Node node = new_node(assembly, q, reference);
    node.product_id = kept(assembly, text_at(q, reference, A_ID));
    node.version = kept(assembly, text_at(q, reference, A_VERSION_ID));
    PUSH(assembly->nodes, node);
}

void assembly_add(Assembly *assembly, Query *q, const char *name) {
    const Model *model = q->model;
    AssemblyFile file = {name, assembly->nodes.count, model->definitions.count + model->elsewhere.count};
    EACH (definition, model->definitions) {
        add_definition(assembly, q, *definition, file.first_node);
        progress_show(q->store->source->progress, "converting", assembly->nodes.count - file.first_node,
                      file.node_count);
    }
    EACH (reference, model->elsewhere)
        add_elsewhere(assembly, q, *reference);
    check_unread_properties(q);
    PUSH(assembly->files, file);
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

void assembly_finish(Assembly *assembly) {
    build_graph(assembly);
    size_t count = assembly->files.count ? assembly->files.at->node_count : 0;
    bool *used = allocate_zeroed(assembly->nodes.count, sizeof *used);
    for (size_t node = 0; node < count; node++)
        for (size_t i = 0; i < assembly->nodes.at[node].usage_count; i++)
            used[node_usage(assembly, node, i)->child] |=
                !usage_is_cut(assembly, node, node_usage(assembly, node, i));
    for (uint32_t node = 0; node < count; node++) {
        uint32_t root = assembly->nodes.at[node].replacement;
        if (assembly->nodes.at[node].may_be_root && !used[node] && !used[root]) {
            PUSH(assembly->roots, root);
            used[root] = true;
        }
    }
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
    free(assembly->roots.at);
}
