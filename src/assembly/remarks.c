/* Chooses the remarks on a part or a body. */
#include "assembly/remarks.h"

#include "assembly/lookup.h"
#include "base/habits.h"

const char *remark_on_body(const Assembly *assembly, const Body *body) {
    const BodyShape *shape = shape_of_body(assembly, body);
    return !form_of_body(assembly, body)                   ? "could not be measured"
           : shape->kind == BODY_MESH || shape->is_faceted ? "made of flat facets, so holes are not found"
                                                           : NULL;
}

const char *remark_on_unmeasured_part(const Node *node, const Totals *totals) {
    return node->shape_gap == HAS_NO_SHAPE         ? "has no shape in the file"
           : node->shape_gap == SHAPE_IS_ELSEWHERE ? "its shape is in another file"
           : totals->has_volume                    ? "could not be measured"
           : totals->has_extent                    ? "has only open surfaces or wires"
                                                   : "its shape is empty";
}

void remark_on_material(Remarks *remarks, const Assembly *assembly, const Node *node, const Body *body,
                        Text material, double density) {
    if (text_is_blank(material))
        return;
    const char *exporter = assembly->files.at[node->file].exporter;
    const double stated = body && !isnan(body->density) ? body->density : node->stated.density;
    if (exporter && is_default_material(exporter, material, stated))
        remarks->on_material = "the material may be just the CAD program's default";
    if (density == assembly->general_density && !(fabs(stated / density - 1) <= ACCURACY))
        remarks->on_density = "the density was chosen for the whole list, not for this material";
}

Text remarks_join(Arena *arena, const Remarks *remarks) {
    const char *const all[] = {remarks->on_file, remarks->on_shape, remarks->on_surfaces,
                               remarks->on_material, remarks->on_density};
    Text joined = NO_TEXT;
    for (size_t i = 0; i < COUNT(all); i++)
        if (all[i])
            joined = joined.at ? text_format(arena, "%.*s; %s", (int)joined.size, joined.at, all[i])
                               : text_of(all[i]);
    return joined;
}
