#include "model/assembly.h"

#include "model/definition.h"

static Text kept_text(Assembly *assembly, const json_t *object, const char *key) {
    return text_copy(&assembly->arena, json_as_text(json_object_get(object, key)));
}

static double number_of(const json_t *object, const char *key) {
    return json_as_number(json_object_get(object, key));
}

static uint64_t ref_of(const json_t *object, const char *key) {
    return (uint64_t)json_integer_value(json_object_get(object, key));
}

static bool counts_pieces(Text unit, Text measure) {
    static const char *const units[] = {"",    "1",   "each",  "ea",   "piece", "pieces", "pc",
                                        "pcs", "pce", "count", "item", "items", "part",   "parts"};
    for (size_t i = 0; i < COUNT(units); i++)
        if (text_is(unit, units[i]))
            return true;
    return text_is(measure, "count measure");
}

static Amount amount_of(Assembly *assembly, const json_t *component) {
    const json_t *si = json_object_get(component, "si");
    Amount amount = {.value = number_of(component, "quantity"),
                     .unit = kept_text(assembly, component, "unit"),
                     .si_unit = kept_text(assembly, si, "unit")};
    amount.factor = number_of(si, "value") / amount.value;
    amount.counted = !si && counts_pieces(amount.unit, json_as_text(json_object_get(component, "measure")));
    return amount;
}

static void add_usages(Assembly *assembly, const Model *model, const json_t *components, size_t first_node) {
    for (size_t i = 0; i < json_array_size(components); i++) {
        const json_t *component = json_array_get(components, i);
        if (!json_is_integer(json_object_get(component, "definition")))
            continue;
        size_t child =
            records_search(&model->definitions, store_find(&model->store, ref_of(component, "definition")));
        Usage usage = {.ref = ref_of(component, "ref"),
                       .name = kept_text(assembly, component, "name"),
                       .amount = amount_of(assembly, component),
                       .child = (uint32_t)(first_node + child)};
        usage.placed = pose_from_json(&usage.pose, json_object_get(component, "placement"));
        PUSH(assembly->usages, usage);
    }
}

void assembly_add(Assembly *assembly, Builder *b, const char *name) {
    const Model *model = b->model;
    AssemblyFile file = {name, assembly->nodes.count, model->definitions.count};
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
        add_usages(assembly, model, json_object_get(document, "components"), file.first_node);
        node.usage_count = assembly->usages.count - node.first_usage;
        /* Whatever has components can be a root, or the parts of a kit would be in no list. */
        node.may_be_root = text_is(node.kind, "part") || text_is(node.kind, "assembly") || node.usage_count;
        PUSH(assembly->nodes, node);
        progress_show(b->store->source->progress, "converting", assembly->nodes.count - file.first_node,
                      file.node_count);
    }
    PUSH(assembly->files, file);
}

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

void assembly_delegate(Assembly *assembly, size_t index, size_t file, Report *report) {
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
    /* The referring file often states what the other, which holds just geometry, does not. */
    stand_in->material = text_or(stand_in->material, node->material);
    stand_in->mass = isnan(stand_in->mass) ? node->mass : stand_in->mass;
    stand_in->volume = isnan(stand_in->volume) ? node->volume : stand_in->volume;
    stand_in->density = isnan(stand_in->density) ? node->density : stand_in->density;
}

/* Ends, since a reference that would close a loop of files is never followed. */
static uint32_t final_stand_in(const Assembly *assembly, uint32_t node) {
    while (assembly->nodes.at[node].stand_in != node)
        node = assembly->nodes.at[node].stand_in;
    return node;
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
        uint32_t root = final_stand_in(assembly, node);
        if (assembly->nodes.at[node].may_be_root && !used[node] && !used[root]) {
            PUSH(assembly->roots, root);
            used[root] = true;
        }
    }
    free(used);
    EACH (usage, assembly->usages)
        usage->child = final_stand_in(assembly, usage->child);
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
}
