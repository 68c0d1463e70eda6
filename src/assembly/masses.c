/* Weighs the nodes, each after its components. A mass is the first of these that is known: the stated mass,
 * the sum of the components, the measured volume times the density, and the stated volume times the density.
 * Where --set-density applies, the stated mass is passed over. */
#include "assembly/masses.h"

#include "assembly/density_advice.h"
#include "assembly/lookup.h"

#include <assert.h>
#include <math.h>

/* A measured mass within this share of the stated volume times the density only confirms that product, which
 * is then given in its place. */
static const double MAX_MASS_MISMATCH = 1e-3;

/* One node while it is weighed. */
typedef struct {
    Assembly *assembly;
    const GivenDensities *given;
    DensityAdvice *advice;
    uint32_t index;
    const Node *node;
    Density density; /* of the node as a whole */
} Weighing;

/* What the node's own bodies weigh. */
typedef struct {
    double mass;
    bool are_mixed;          /* some body differs from the node in material or density */
    bool are_overridden;     /* --set-density applies to some body */
    bool use_stated_density; /* some body has no density from the user */
} OwnBodies;

static bool is_by_volume(Amount amount) {
    return !amount.counted && text_is(amount.si_unit, "m^3");
}

double mass_of_amount(const Node *node, Amount amount) {
    if (amount.counted)
        return amount.value * node->weighed.mass;
    if (text_is(amount.si_unit, "kg"))
        return amount.value * amount.factor;
    return is_by_volume(amount) ? amount.value * amount.factor * node->weighed.density : NAN;
}

double mass_of_body(const Assembly *assembly, uint32_t node, const Body *body) {
    const Weighed *weighed = &assembly->nodes.at[node].weighed;
    const double volume = body->placed ? shape_of_body(assembly, body)->measures.volume : NAN;
    return volume * (weighed->is_uniform ? weighed->mass / assembly->bodies.totals[node].volume
                                         : body->chosen_density);
}

/* A density that the user gives applies to parts. It reaches an assembly only through the components. */
static Density density_of_node(const GivenDensities *given, const Node *node) {
    return node->usage_count ? (Density){.value = node->stated.density}
                             : density_choose(given, node->stated.material, node->stated.density);
}

static bool is_of_other_material(const Body *body, const Node *node) {
    return body->material.at && node->stated.material.at &&
           !text_equal(body->material, node->stated.material);
}

/* A body that states no density has the density of its part, unless it is of another material. */
static Density density_of_body(const Weighing *self, const Body *body) {
    double stated = isnan(body->density) && !is_of_other_material(body, self->node)
                        ? self->node->stated.density
                        : body->density;
    return density_choose(self->given, text_or(body->material, self->node->stated.material), stated);
}

static OwnBodies weigh_bodies(const Weighing *self) {
    const Node *node = self->node;
    bool is_unknown = self->assembly->bodies.totals ? node->has_unknown_shape : node->stated.has_bodies;
    OwnBodies own = {.mass = is_unknown ? NAN : 0};
    for (size_t i = 0; i < node->body_count; i++) {
        Body *body = &self->assembly->bodies.bodies.at[node->first_body + i];
        if (!body->adds_volume)
            continue;
        Density density = density_of_body(self, body);
        body->chosen_density = density.value;
        own.mass +=
            (body->placed ? shape_of_body(self->assembly, body)->measures.volume : NAN) * density.value;
        own.are_mixed |=
            is_of_other_material(body, node) || islessgreater(density.value, self->density.value);
        own.are_overridden |= density_overrides(density);
        own.use_stated_density |= !density.given;
    }
    return own;
}

/* A component with no mass makes the sum unknown, unless the component is known to have no volume, as a wire
 * or an open sheet is. Such a component weighs nothing in an assembly that has a volume. */
static double mass_of_components(const Assembly *assembly, uint32_t index) {
    const Node *node = &assembly->nodes.at[index];
    const Totals *totals = assembly->bodies.totals;
    double mass = node->has_unknown_component ? NAN : 0;
    for (size_t i = 0; i < node->usage_count; i++) {
        const Usage *usage = node_usage(assembly, index, i);
        double own = usage_is_cut(assembly, index, usage)
                         ? NAN
                         : mass_of_amount(&assembly->nodes.at[usage->child], usage->amount);
        bool empty = totals && totals[index].has_volume && totals[usage->child].has_extent &&
                     !totals[usage->child].has_volume;
        mass += isnan(own) && empty ? 0 : own;
    }
    return mass;
}

/* A component that is used by volume gets its mass from its density, so that density is noted for the advice.
 * Returns whether --set-density has gone into the mass of any component. */
static bool note_components(const Weighing *self) {
    bool are_overridden = false;
    for (size_t i = 0; i < self->node->usage_count; i++) {
        const Usage *usage = node_usage(self->assembly, self->index, i);
        if (usage_is_cut(self->assembly, self->index, usage))
            continue;
        Node *child = &self->assembly->nodes.at[usage->child];
        are_overridden |= usage->amount.counted && child->weighed.is_overridden;
        if (is_by_volume(usage->amount)) {
            Density density = density_of_node(self->given, child);
            advice_note(self->advice, child->stated.material, density, false);
            are_overridden |= density_overrides(density);
            child->weighed.uses_stated_density |= !density.given && !isnan(density.value);
        }
    }
    return are_overridden;
}

/* If a part has no stated volume and no bodies, its volume is its stated mass over its stated density. */
static double stated_volume_of(const Node *node) {
    return isnan(node->stated.volume) && !node->body_count && !node->usage_count
               ? node->stated.mass / node->stated.density
               : node->stated.volume;
}

/* Notes for the advice which densities the node's bodies got. The density for the stated volume is noted only
 * if there is no body to weigh. */
static void note_own_densities(const Weighing *self, bool mass_is_stated) {
    const Node *node = self->node;
    bool has_bodies = false;
    for (size_t i = 0; i < node->body_count; i++) {
        const Body *body = node_body(self->assembly, node, i);
        if (body->adds_volume) {
            advice_note(self->advice, text_or(body->material, node->stated.material),
                        density_of_body(self, body), mass_is_stated);
            has_bodies = true;
        }
    }
    if (!has_bodies && !node->usage_count && !isnan(stated_volume_of(node)))
        advice_note(self->advice, node->stated.material, self->density, mass_is_stated);
}

/* Takes the first of the choices that gives a mass. The components come before volume times density, since
 * exporters give assemblies a default density. */
static Weighed weigh(const Weighing *self) {
    const Node *node = self->node;
    const Totals *totals = self->assembly->bodies.totals;
    OwnBodies own = weigh_bodies(self);
    double volume = stated_volume_of(node);
    bool has_volume = totals && totals[self->index].has_volume;
    bool is_overridden = note_components(self) || own.are_overridden ||
                         (density_overrides(self->density) && !isnan(volume) && !own.are_mixed);
    double by_volume =
        own.are_mixed || (is_overridden && node->usage_count) ? NAN : volume * self->density.value;
    bool agrees = fabs(by_volume - own.mass) <= MAX_MASS_MISMATCH * own.mass;
    const Weighed choices[] = {
        {.mass = is_overridden ? NAN : node->stated.mass,
         .basis = "stated",
         .is_uniform = !node->usage_count},
        {.mass = node->usage_count ? own.mass + mass_of_components(self->assembly, self->index) : NAN,
         .basis = "components",
         .uses_stated_density = own.use_stated_density},
        {.mass = has_volume && !node->usage_count && !agrees ? own.mass : NAN,
         .basis = "measured",
         .uses_stated_density = own.use_stated_density},
        {.mass = by_volume,
         .basis = "volume_x_density",
         .uses_stated_density = !self->density.given,
         .is_uniform = !node->usage_count},
    };
    Weighed chosen = {.mass = NAN};
    for (size_t i = 0; i < COUNT(choices) && !chosen.basis; i++)
        chosen = isfinite(choices[i].mass) ? choices[i] : chosen;
    chosen.density = self->density.value;
    chosen.is_overridden = is_overridden;
    note_own_densities(self, !is_overridden && !isnan(node->stated.mass));
    return chosen;
}

void masses_add_up(Assembly *assembly, const GivenDensities *given, Report *report) {
    assert(assembly_is_linked(assembly));
    assembly->general_density = density_choose(given, NO_TEXT, NAN).value;
    DensityAdvice advice;
    advice_init(&advice, assembly, given);
    EACH (index, assembly->graph.order) {
        Node *node = &assembly->nodes.at[*index];
        node->weighed = weigh(&(Weighing){.assembly = assembly,
                                          .given = given,
                                          .advice = &advice,
                                          .index = *index,
                                          .node = node,
                                          .density = density_of_node(given, node)});
    }
    advice_finish(&advice, report);
}
