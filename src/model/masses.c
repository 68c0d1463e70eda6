#include "model/masses.h"

#include "model/bodies/totals.h"

static bool is_same_name(Text a, Text b) {
    a = text_trim(a);
    bool same = a.size == b.size;
    for (size_t i = 0; same && i < a.size; i++)
        same = ascii_lower(a.at[i]) == ascii_lower(b.at[i]);
    return same;
}

/* Of two that apply alike, the later counts. */
static double given_density(const GivenDensities *given, Text material) {
    double named = NAN, general = NAN;
    EACH (entry, *given) {
        if (!entry->material.at)
            general = entry->density;
        else if (is_same_name(material, entry->material))
            named = entry->density;
    }
    return isnan(named) ? general : named;
}

double mass_of_amount(const Node *node, Amount amount) {
    if (amount.counted)
        return amount.value * node->weighed.mass;
    if (text_is(amount.si_unit, "kg"))
        return amount.value * amount.factor;
    return text_is(amount.si_unit, "m^3") ? amount.value * amount.factor * node->density : NAN;
}

/* A body of another material than its part's does not have the part's density. */
static double mass_of_bodies(const Assembly *assembly, const Node *node, const GivenDensities *given,
                             bool *mixed) {
    double mass = node->has_unknown_shape ? NAN : 0;
    for (size_t i = 0; i < node->body_count; i++) {
        const Body *body = node_body(assembly, node, i);
        const Form *form = form_of(assembly, body);
        if (body->is_copy || (!form->should_have_volume && isnan(form->measures.volume)))
            continue;
        bool other = body->material.at && node->material.at && !text_equal(body->material, node->material);
        double density = isnan(body->density) && !other ? node->density : body->density;
        *mixed |= other || islessgreater(density, node->density);
        mass += (body->placed ? form->measures.volume : NAN) *
                (isnan(density) ? given_density(given, text_or(body->material, node->material)) : density);
    }
    return mass;
}

/* What is known to have no volume weighs nothing. */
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

/* Components come before volume times density, since exporters give assemblies a default density. */
static Weighed weigh(const Assembly *assembly, uint32_t index, const GivenDensities *given) {
    const Node *node = &assembly->nodes.at[index];
    const Totals *totals = assembly->bodies.totals ? &assembly->bodies.totals[index] : NULL;
    bool mixed = false;
    double own = totals ? mass_of_bodies(assembly, node, given, &mixed) : node->has_bodies ? NAN : 0;
    double density =
        isnan(node->density) && !node->usage_count ? given_density(given, node->material) : node->density;
    double stated_volume = mixed ? NAN : node->volume * density;
    const Weighed choices[] = {
        {node->mass, "stated"},
        {node->usage_count ? own + mass_of_components(assembly, index) : NAN, "components"},
        {totals && totals->has_volume && !node->usage_count && !(fabs(stated_volume - own) <= 1e-3 * own)
             ? own
             : NAN,
         "measured"},
        {stated_volume, "volume_x_density"},
    };
    for (size_t i = 0; i < COUNT(choices); i++)
        if (isfinite(choices[i].mass))
            return choices[i];
    return (Weighed){NAN};
}

void masses_add_up(Assembly *assembly, const GivenDensities *given) {
    EACH (index, assembly->graph.order)
        assembly->nodes.at[*index].weighed = weigh(assembly, *index, given);
}
