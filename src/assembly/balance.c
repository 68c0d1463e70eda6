/* Adds up the distribution of mass from the same contributions as the volume, each body with its own density.
 * A mass whose place is not known makes the sum unknown, which is NaN. */
#include "assembly/balance.h"

#include "assembly/contributions.h"
#include "assembly/lookup.h"
#include "assembly/masses.h"

#include <assert.h>

static const Distribution UNKNOWN_BALANCE = {.amount = NAN, .centre = {NAN, NAN, NAN}};

static Distribution balance_of_bodies(const Assembly *assembly, uint32_t index) {
    const Node *node = &assembly->nodes.at[index];
    const Totals *totals = &assembly->bodies.totals[index];
    const bool is_weightless = node->weighed.mass == 0 || (isnan(node->weighed.mass) && totals->has_extent);
    if (node->has_unknown_shape || (!node->usage_count && !totals->has_volume && !is_weightless))
        return UNKNOWN_BALANCE;
    Distribution sum = {0};
    for (size_t i = 0; i < node->body_count; i++) {
        const Body *body = node_body(assembly, node, i);
        const Distribution volume = volume_distribution(&shape_of_body(assembly, body)->measures);
        if (body->adds_volume)
            distribution_add(&sum, &volume, &body->pose, mass_of_body(assembly, index, body) / volume.amount);
    }
    return sum;
}

typedef struct {
    const Assembly *assembly;
    Distribution sum;
} RunningBalance;

static void add_contribution(void *context, const Contribution *contribution) {
    RunningBalance *running = context;
    const Distribution more = contribution->bodies_only
                                  ? balance_of_bodies(running->assembly, contribution->node)
                                  : running->assembly->bodies.balances[contribution->node];
    if (more.amount != 0)
        distribution_add(&running->sum, &more, &contribution->pose, contribution->placed ? 1 : NAN);
}

void balances_add_up(Assembly *assembly) {
    assert(assembly->bodies.totals && !assembly->bodies.balances);
    assembly->bodies.balances = allocate_zeroed(assembly->nodes.count, sizeof(Distribution));
    EACH (index, assembly->graph.order) {
        RunningBalance running = {.assembly = assembly};
        contributions_visit(assembly, *index, add_contribution, &running);
        assembly->bodies.balances[*index] = running.sum;
    }
}
