/* Makes a row of each entry in the bill, with its names, its mass and any measures. */
#include "views/bom.h"

#include "assembly/masses.h"
#include "assembly/quantities.h"

static void add_entry(void *context, const BillEntry *entry) {
    const View *view = context;
    const Assembly *assembly = view->assembly;
    const Node *node = &assembly->nodes.at[entry->node];
    arena_reset(values_arena());
    json_t *row = json_object();
    put(row, "root", ref_json(assembly->nodes.at[entry->root].stated.ref));
    put_node(row, assembly, node, view->with_files);
    put_text(row, "description", node->stated.description);
    put_text(row, "version", node->stated.version);
    put_text(row, "kind", text_of(kind_name(node->stated.kind)));
    put(row, "quantity", computed_json(entry->total.value));
    put_if_text(row, "unit", entry->total.unit);
    if (!entry->total.counted && !isnan(entry->total.value))
        put(row, "bulk", json_true());
    put(row, "designators", texts_json(&entry->designators));
    put_text(row, "material", node->stated.material);
    put(row, "mass_kg", mass_json(assembly, node, node->weighed.mass));
    put_text(row, "mass_basis", text_of(node->weighed.basis));
    put(row, "total_mass_kg", mass_json(assembly, node, mass_of_amount(node, entry->total)));
    if (assembly->bodies.totals)
        put_measures(row, &assembly->bodies.totals[entry->node]);
    view->add_row(view->context, row);
}

void list_bom(const View *view) {
    quantities_visit(view->assembly, view->report, add_entry, (void *)view);
}
