#include "model/assembly.h"

#include "model/definition.h"
#include "model/names.h"
#include "model/stand_ins.h"
#include "model/structure.h"
#include "model/units.h"

static Text kept_text(Assembly *assembly, const json_t *object, const char *key) {
    return text_copy(&assembly->arena, json_as_text(json_object_get(object, key)));
}

static double number_of(const json_t *object, const char *key) {
    return json_as_number(json_object_get(object, key));
}

static uint64_t ref_of(const json_t *object, const char *key) {
    return (uint64_t)json_integer_value(json_object_get(object, key));
}

static Amount amount_of(Assembly *assembly, Builder *b, const Record *usage, const json_t *component) {
    const Record *unit = follow(b, follow(b, usage, A_QUANTITY), A_UNIT);
    Amount amount = {.value = number_of(component, "quantity"),
                     .unit = kept_text(assembly, component, "unit"),
                     .si_unit = kept_text(assembly, json_object_get(component, "si"), "unit")};
    amount.counted = !json_object_get(component, "bulk");
    if (amount.si_unit.at)
        amount.factor = (double)unit_of(b, unit).scale.factor;
    return amount;
}

static void add_usages(Assembly *assembly, Builder *b, Node *node, const json_t *components,
                       size_t first_node) {
    const Model *model = b->model;
    for (size_t i = 0; i < json_array_size(components); i++) {
        const json_t *component = json_array_get(components, i);
        const Record *record = store_find(b->store, ref_of(component, "ref")), *child = child_of(b, record);
        node->has_unknown_component |= !child;
        if (!child)
            continue;
        size_t place = is(b, child, C_DEFINITION)
                           ? records_search(&model->definitions, child)
                           : model->definitions.count + records_search(&model->elsewhere, child);
        Usage usage = {.ref = record->id,
                       .name = kept_text(assembly, component, "name"),
                       .amount = amount_of(assembly, b, record, component),
                       .child = (uint32_t)(first_node + place)};
        usage.placed = pose_from_json(&usage.pose, json_object_get(component, "placement"));
        PUSH(assembly->usages, usage);
        node->usage_count++;
    }
}

static void add_elsewhere(Assembly *assembly, Builder *b, const Record *reference) {
    builder_begin(b);
    Node node = {
        .ref = reference->id,
        .file = (uint32_t)assembly->files.count,
        .title = text_copy(&assembly->arena, title_of(b, reference)),
        .product_id = text_copy(&assembly->arena, text_at(b, reference, A_ID)),
        .version = text_copy(&assembly->arena, text_at(b, reference, A_VERSION_ID)),
        .kind = text_of("part"),
        .mass = NAN,
        .volume = NAN,
        .density = NAN,
        .stand_in = (uint32_t)assembly->nodes.count,
    };
    PUSH(assembly->nodes, node);
}

void assembly_add(Assembly *assembly, Builder *b, const char *name) {
    const Model *model = b->model;
    AssemblyFile file = {name, assembly->nodes.count, model->definitions.count + model->elsewhere.count};
    EACH (definition, model->definitions) {
        builder_begin(b);
        const json_t *document = build_definition(b, *definition),
                     *summary = json_object_get(document, "summary");
        Node node = {
            .ref = (*definition)->id,
            .file = (uint32_t)assembly->files.count,
            .title = kept_text(assembly, document, "title"),
            .product_id = kept_text(assembly, json_object_get(document, "product"), "id"),
            .version = kept_text(assembly, json_object_get(document, "version"), "id"),
            .kind = kept_text(assembly, document, "kind"),
            .material = kept_text(assembly, summary, "material"),
            .mass = number_of(summary, "mass_kg"),
            .volume = number_of(summary, "volume_m3"),
            .density = number_of(summary, "density_kg_m3"),
            .first_usage = assembly->usages.count,
            .stand_in = (uint32_t)assembly->nodes.count,
        };
        add_usages(assembly, b, &node, json_object_get(document, "components"), file.first_node);
        /* Whatever has components can be a root, or the parts of a kit would be in no list. */
        node.may_be_root = text_is(node.kind, "part") || text_is(node.kind, "assembly") || node.usage_count;
        PUSH(assembly->nodes, node);
        progress_show(b->store->source->progress, "converting", assembly->nodes.count - file.first_node,
                      file.node_count);
    }
    EACH (reference, model->elsewhere)
        add_elsewhere(assembly, b, *reference);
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
    stand_ins_settle(assembly);
    build_graph(assembly);
    size_t count = assembly->files.count ? assembly->files.at->node_count : 0;
    bool *used = allocate_zeroed(assembly->nodes.count, sizeof *used);
    for (size_t node = 0; node < count; node++)
        for (size_t i = 0; i < assembly->nodes.at[node].usage_count; i++)
            used[node_usage(assembly, node, i)->child] |=
                !usage_is_cut(assembly, node, node_usage(assembly, node, i));
    for (uint32_t node = 0; node < count; node++) {
        uint32_t root = assembly->nodes.at[node].stand_in;
        if (assembly->nodes.at[node].may_be_root && !used[node] && !used[root]) {
            PUSH(assembly->roots, root);
            used[root] = true;
        }
    }
    free(used);
    EACH (usage, assembly->usages)
        usage->child = assembly->nodes.at[usage->child].stand_in;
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

void put_node(json_t *object, const Assembly *assembly, const Node *node, bool with_file) {
    put(object, "ref", json_ref(node->ref));
    if (with_file)
        put(object, "file", json_foreign_text(assembly->files.at[node->file].name));
    put_text(object, "title", node->title);
    put_text(object, "product_id", node->product_id);
    if (!text_equal(node->referred_as, node->title))
        put_if_text(object, "referred_as", node->referred_as);
}
