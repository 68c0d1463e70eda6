/* Writes the keys that the rows of several views have in common. */
#include "views/rows.h"

#include "json/space.h"

void put_node(json_t *object, const Assembly *assembly, const Node *node, bool with_file) {
    put(object, "ref", ref_json(node->stated.ref));
    if (with_file)
        put(object, "file", foreign_text_json(assembly->files.at[node->file].name));
    put_text(object, "title", node->stated.title);
    put_text(object, "display_name", node->stated.display_name);
    put_text(object, "product_id", node->stated.product_id);
    if (!text_equal(node->referred_as, node->stated.title))
        put_if_text(object, "referred_as", node->referred_as);
}

json_t *mass_json(const Assembly *assembly, const Node *node, double mass) {
    return assembly->bodies.totals && (isnan(node->stated.mass) || node->weighed.is_overridden)
               ? measured_json(mass)
               : computed_json(mass);
}

void put_measures(json_t *row, const Totals *totals) {
    put(row, "volume_m3", measured_json(totals->has_volume ? totals->volume : NAN));
    put(row, "area_m2", measured_json(totals->has_area ? totals->area : NAN));
    put(row, "size_m", size_json(&totals->box));
    put(row, "color", color_json(totals->color));
}
