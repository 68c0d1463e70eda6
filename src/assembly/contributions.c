/* Breaks a node down into the terms of its totals. A component is normally a single term, so that its own
 * totals can be reused. But an override may move an occurrence inside the component, so a component that lies
 * on the path of an override is broken down in turn. */
#include "assembly/contributions.h"

#include "assembly/walk.h"
#include "base/bounds.h"

#include <math.h>

static Contribution contribution_of(const Visit *occurrence, double count, bool bodies_only) {
    return (Contribution){.node = occurrence->node,
                          .bodies_only = bodies_only,
                          .placed = occurrence->placed_in_root && count == 1,
                          .count = count,
                          .pose = occurrence->world};
}

static void break_down(const Assembly *assembly, const Visit *parent, double count, int depth,
                       ContributionVisitor *visit, void *context) {
    const Node *node = &assembly->nodes.at[parent->node];
    const Contribution bodies = contribution_of(parent, count, true);
    visit(context, &bodies);
    for (size_t i = 0; i < node->usage_count; i++) {
        const Usage *usage = node_usage(assembly, parent->node, i);
        double total = usage->amount.counted ? count * usage->amount.value : NAN;
        Visit child;
        visit_child(&child, assembly, parent, usage);
        if (usage_is_cut(assembly, parent->node, usage))
            continue; /* the parent is marked as having an unknown shape */
        if (child.path_count && depth < MAX_NESTING) {
            break_down(assembly, &child, total, depth + 1, visit, context);
        } else {
            const Contribution component = contribution_of(&child, total, false);
            visit(context, &component);
        }
    }
}

void contributions_visit(const Assembly *assembly, uint32_t node, ContributionVisitor *visit, void *context) {
    Visit root;
    visit_root(&root, node);
    break_down(assembly, &root, 1, 0, visit, context);
}
