/* Finds the material, the mass and the colours of an item. What a body states comes first, then what its part
 * states, and then what the part's wrapper states. */
#include "assembly/substance.h"

#include "assembly/key.h"
#include "assembly/lookup.h"
#include "assembly/masses.h"

/* A density that gives the mass to within this share is the density to show. */
static const double DENSITY_FITS = 2 * ACCURACY;
/* A part names no more than this many of its materials. */
enum { MAX_NAMED_MATERIALS = 8 };

Text item_material(const Assembly *assembly, const OrderItem *item, const Body *body) {
    const Node *nodes = assembly->nodes.at;
    const Text whole =
        text_or(nodes[item->node].stated.material, text_or(nodes[item->named].stated.material, NO_TEXT));
    return body ? text_or(body->material, whole) : whole;
}

Text item_materials_joined(Arena *arena, const Assembly *assembly, const OrderItem *item) {
    const Node *node = &assembly->nodes.at[item->node];
    Text names[MAX_NAMED_MATERIALS], joined = NO_TEXT;
    size_t count = 0;
    for (size_t i = 0; i < node->body_count; i++) {
        const Body *body = node_body(assembly, node, i);
        const Text name = item_material(assembly, item, body);
        bool is_new = body->adds_volume && !text_is_blank(name);
        for (size_t k = 0; k < count; k++)
            is_new &= !text_equal(names[k], name);
        if (is_new && count == MAX_NAMED_MATERIALS)
            return text_join(arena, joined, text_of(" + ..."));
        if (is_new) {
            joined = count ? text_join(arena, text_join(arena, joined, text_of(" + ")), name) : name;
            names[count++] = name;
        }
    }
    return text_or(joined, item_material(assembly, item, NULL));
}

/* A mass that only the wrapper states is shared by volume. */
double item_body_mass(const Assembly *assembly, const OrderItem *item, const Body *body) {
    const double whole = assembly->nodes.at[item->named].weighed.mass,
                 own = assembly->nodes.at[item->node].weighed.mass;
    if (isnan(whole) || whole == own || !body->placed)
        return mass_of_body(assembly, item->node, body);
    return whole * shape_of_body(assembly, body)->measures.volume /
           assembly->bodies.totals[item->node].volume;
}

double density_to_show(double chosen, double mass, double volume) {
    return isnan(mass / volume) || fabs(chosen * volume - mass) <= DENSITY_FITS * mass ? chosen
                                                                                       : mass / volume;
}

void key_add_substance(Bytes *key, const Assembly *assembly, const OrderItem *item, const Body *body) {
    const BodyShape *shape = shape_of_body(assembly, body);
    key_add_rounded(key, density_to_show(body->chosen_density, item_body_mass(assembly, item, body),
                                         shape->measures.volume));
    key_add_text(key, item_material(assembly, item, body));
    key_add_number(key, paint_of_body(assembly, body).color);
    /* A single colour of the faces is the paint above, and the paint of a mapping covers them all. */
    const size_t face_colors = body->paint.color || shape->colors.count == 1 ? 0 : shape->colors.count;
    key_add_number(key, face_colors);
    for (size_t i = 0; i < face_colors; i++)
        key_add_number(key, shape->colors.at[i]);
}

void remark_on_materials(const Assembly *assembly, OrderItem *item) {
    const Node *node = &assembly->nodes.at[item->node];
    if (!item->body_count)
        remark_on_material(&item->remarks, assembly, node, NULL, item->material, item->density);
    for (size_t i = 0; i < node->body_count; i++) {
        const Body *body = node_body(assembly, node, i);
        if (body->adds_volume)
            remark_on_material(&item->remarks, assembly, node, body, item_material(assembly, item, body),
                               item->density);
    }
}
