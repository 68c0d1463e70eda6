#include "assembly/assembly.h"

#include "base/habits.h"
#include "base/number.h"
#include "model/properties/characteristics.h"
#include "model/display_name.h"
#include "model/graph.h"
#include "model/names.h"
#include "model/occurrences.h"
#include "model/properties/raw_material.h"
#include "model/shapes.h"
#include "model/structure.h"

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
                                   .name = kept(assembly, usage_name_of(q, component->usage)),
                                   .designator = kept(assembly, text_at(q, component->usage, A_DESIGNATOR)),
                                   .amount = amount_of(assembly, &component->quantity),
                                   .placed = component->placed,
                                   .pose = component->placed ? rounded(component->pose) : IDENTITY_POSE,
                                   .child = (uint32_t)(first_node + place)});
    node->usage_count++;
}

static uint32_t new_override(Assembly *assembly) {
    PUSH(assembly->overrides, (Override){0});
    return (uint32_t)assembly->overrides.count;
}

Override *assembly_override(Assembly *assembly, Node *node, const Ids *path) {
    size_t number = node->overrides = node->overrides ? node->overrides : new_override(assembly);
    EACH (usage, *path) {
        uint64_t step[] = {number, *usage};
        size_t *next = table_at(&assembly->steps, &assembly->arena, KEY_OF(step));
        number = *next = *next ? *next : new_override(assembly);
    }
    return &assembly->overrides.at[number - 1];
}

static void add_overrides(Assembly *assembly, Query *q, Node *node, Parent *parent) {
    RecordList records = occurrences_of(q, parent->definition);
    EACH (record, records) {
        Arena mark = *q->arena;
        Occurrence occurrence = occurrence_of(q, parent, *record);
        Ids path = {0};
        EACH (usage, occurrence.path)
            PUSH_IN(q->arena, path, (*usage)->id);
        Override *override = assembly_override(assembly, node, &path);
        override->designator =
            text_or(override->designator, kept(assembly, text_at(q, *record, A_DESIGNATOR)));
        if (occurrence.placed && !override->placed)
            *override = (Override){override->designator, true, rounded(occurrence.pose)};
        arena_release(q->arena, mark);
    }
}

/* A view with no components adds nothing to a version that another view puts in the structure. */
static void mark_further_views(Assembly *assembly, const Query *q, size_t first_node) {
    const RecordList *definitions = &q->model->definitions;
    uint8_t *in_structure = bits_new(q->store->records.count);
    for (int pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i < definitions->count; i++) {
            Node *node = &assembly->nodes.at[first_node + i];
            const Record *version = peek(q, definitions->at[i], A_VERSION);
            if (version && !pass && !node->is_auxiliary && (node->usage_count || users_at(q->model, i).count))
                bits_set(in_structure, record_index(q->store, version));
            if (version && pass && !node->usage_count)
                node->is_auxiliary |= bits_have(in_structure, record_index(q->store, version));
        }
    }
    free(in_structure);
}

static Node new_node(Assembly *assembly, Query *q, const Record *record) {
    query_reset(q);
    Text title = kept(assembly, title_of(q, record));
    return (Node){.ref = record->id,
                  .file = (uint32_t)assembly->files.count,
                  .title = title,
                  .display_name = kept(assembly, display_name_of(q, record, title)),
                  .mass = NAN,
                  .volume = NAN,
                  .density = NAN,
                  .first_usage = assembly->usages.count,
                  .original = (uint32_t)assembly->nodes.count,
                  .replacement = (uint32_t)assembly->nodes.count};
}

static void add_definition(Assembly *assembly, Query *q, const Record *definition, size_t first_node) {
    Node node = new_node(assembly, q, definition);
    Identity identity = identity_of(q, definition);
    Characteristics all = characteristics_of(q, identity.lineage.at, identity.lineage.count);
    Summary summary = full_summary_of(q, &all.facts, definition);
    node.kind = identity.kind;
    node.product_id = kept(assembly, id_of(q, identity.product, A_ID));
    node.version = kept(assembly, id_of(q, identity.version, A_ID));
    node.description = kept(assembly, description_of(q, identity.product, A_DESCRIPTION));
    node.material = kept(assembly, summary.material);
    node.mass = summary.mass;
    node.volume = summary.volume;
    node.density = summary.density;
    Parent parent = {.definition = definition};
    Edges edges = edges_of(q->model, definition);
    EACH (edge, edges) {
        Arena mark = *q->arena;
        Component component = component_of(q, &parent, edge);
        add_usage(assembly, q, &node, &component, first_node);
        arena_release(q->arena, mark);
    }
    add_overrides(assembly, q, &node, &parent);
    node.has_unknown_shape = parent.scales_a_component;
    node.shape_gap = parent.scales_a_component ? SCALES_A_COMPONENT : NO_GAP;
    node.has_bodies = edges.count && body_count_of(q, definition);
    node.is_auxiliary = is_auxiliary(q, &identity);
    /* Whatever has components can be a root, or the parts of a kit would be in no list. */
    node.is_physical = node.kind <= KIND_ASSEMBLY || node.usage_count;
    PUSH(assembly->nodes, node);
}

static void add_elsewhere(Assembly *assembly, Query *q, const Record *reference) {
    Node node = new_node(assembly, q, reference);
    node.has_unknown_shape = true;
    node.shape_gap = SHAPE_IS_ELSEWHERE;
    node.product_id = kept(assembly, text_at(q, reference, A_ID));
    node.version = kept(assembly, text_at(q, reference, A_VERSION_ID));
    PUSH(assembly->nodes, node);
}

static const char *exporter_with_defaults(const Header *header) {
    const Habit *habit = habit_in(GIVES_A_MATERIAL, header_text(header, HEADER_SYSTEM));
    habit = habit ? habit : habit_in(GIVES_A_MATERIAL, header_text(header, HEADER_PREPROCESSOR));
    return habit ? habit->exporter : NULL;
}

void assembly_add(Assembly *assembly, Query *q, const char *name) {
    const Model *model = q->model;
    AssemblyFile file = {name, assembly->nodes.count, model->definitions.count + model->elsewhere.count};
    file.exporter = exporter_with_defaults(&q->store->header);
    RESERVE(assembly->usages, model->structure.edges.count);
    EACH (definition, model->definitions) {
        add_definition(assembly, q, *definition, file.first_node);
        progress_show(q->store->source->progress, "converting", assembly->nodes.count - file.first_node,
                      file.node_count);
    }
    EACH (reference, model->elsewhere)
        add_elsewhere(assembly, q, *reference);
    mark_further_views(assembly, q, file.first_node);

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

static void add_roots(Assembly *assembly, bool *used, size_t count, bool auxiliary) {
    for (uint32_t i = 0; i < count; i++) {
        const Node *node = &assembly->nodes.at[i];
        if (node->is_physical && node->is_auxiliary == auxiliary && !used[i] && !used[node->replacement]) {
            PUSH(assembly->roots, node->replacement);
            used[node->replacement] = true;
        }
    }
}

void assembly_finish(Assembly *assembly) {
    build_graph(assembly);
    size_t count = assembly->files.count ? assembly->files.at->node_count : 0;
    bool *used = allocate_zeroed(assembly->nodes.count, sizeof *used);
    for (size_t node = 0; node < count; node++)
        for (size_t i = 0; i < assembly->nodes.at[node].usage_count; i++)
            used[node_usage(assembly, node, i)->child] |=
                !usage_is_cut(assembly, node, node_usage(assembly, node, i));
    add_roots(assembly, used, count, false);
    if (!assembly->roots.count) /* a catalogue of materials, say */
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
    free(bodies->totals);
    free(assembly->roots.at);
}
