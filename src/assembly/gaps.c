/* Reports the nodes that have no shape or that scale a component, and the roots that have no volume. A gap is
 * reported at the node that has it, and not again for each assembly above. */
#include "assembly/gaps.h"

#include <assert.h>

static void report_gap(const Node *node, Report *report) {
    if (node->shape_gap == HAS_NO_SHAPE)
        report_add(report, D_NO_SHAPE, node_place(node),
                   "'%.*s' has no shape, so it and the assemblies that hold it get no totals",
                   SHOW(node->stated.display_name));
    else if (node->shape_gap == SHAPE_IS_ELSEWHERE)
        report_add(report, D_NO_SHAPE, node_place(node),
                   "'%.*s' has no shape in this file, so it and the assemblies that hold it get no totals; "
                   "it refers to another file, which --follow reads if it is a STEP file",
                   SHOW(node->stated.display_name));
    else if (node->shape_gap == SCALES_A_COMPONENT)
        report_add(report, D_NOT_MEASURED, node_place(node),
                   "'%.*s' gets no totals, as it scales a component", SHOW(node->stated.display_name));
}

/* A shape is expected of every component, and of the input's own parts and assemblies. A document or the like
 * needs no shape, and neither does a node that is replaced. */
void report_shape_gaps(const Assembly *assembly, Report *report) {
    assert(assembly->bodies.totals);
    uint8_t *is_used = bits_new(assembly->nodes.count);
    EACH (usage, assembly->usages)
        bits_set(is_used, usage->child);
    for (uint32_t i = 0; i < assembly->nodes.count; i++) {
        const Node *node = &assembly->nodes.at[i];
        if (node->replacement == i && (bits_have(is_used, i) || (node->stated.is_physical &&
                                                                 !node->stated.is_auxiliary && !node->file)))
            report_gap(node, report);
    }
    EACH (root, assembly->roots) {
        const Node *node = &assembly->nodes.at[*root];
        const Totals *totals = &assembly->bodies.totals[node->replacement];
        if (!totals->has_volume)
            report_add(report, D_NO_SHAPE, node_place(node), "'%.*s' has no volume, as %s",
                       SHOW(node->stated.display_name),
                       totals->has_area     ? "it has no solid, and no sheet that closes up"
                       : totals->has_extent ? "it has only curves and points"
                                            : "its shape is empty");
    }
    free(is_used);
}
