#include "documents/geometry.h"

#include "json/space.h"

static json_t *build_colors(const Body *body, const Form *form) {
    json_t *list = json_array();
    append(list, json_color(body->paint.color));
    for (size_t i = 0; !body->paint.color && i < form->colors.count; i++)
        append(list, json_color(form->colors.at[i]));
    return list;
}

static json_t *build_body(Query *q, const void *member, void *context) {
    (void)q;
    static const char *const kinds[] = {"solid", "sheet", "mesh", "wire"};
    Boxer *boxer = context;
    const Body *body = member;
    const Form *form = form_of(boxer->assembly, body);
    Measures measures = body->placed ? form->measures : NO_MEASURES;
    Paint paint = paint_of_body(boxer->assembly, body);
    Box box = box_of_body(boxer, body, &IDENTITY_POSE);
    json_t *object = json_object();
    put(object, "ref", json_ref(form->ref));
    put_text(object, "type", form->type);
    put_text(object, "name", unless_ignored(form->name));
    put_text(object, "kind", text_of(kinds[form->kind]));
    put(object, "face_count", json_ref(form->face_count));
    put(object, "color", json_color(paint.color));
    put(object, "colors", build_colors(body, form));
    put_if_text(object, "color_name", paint.name);
    if (paint.opacity < 1)
        put(object, "opacity", json_measured(paint.opacity));
    put(object, "layers", json_texts(&visibility_of_body(boxer->assembly, body)->layers));
    put(object, "visible", json_boolean(!visibility_of_body(boxer->assembly, body)->is_hidden));
    put_if_text(object, "material", body->material);
    if (!isnan(body->density))
        put(object, "density_kg_m3", json_stated(body->density));
    put(object, "volume_m3", json_measured(measures.volume));
    put(object, "area_m2", json_measured(measures.area));
    put(object, "centroid_m",
        isnan(measures.volume)
            ? NULL
            : json_measured_point(pose_apply(&body->pose, measures.centroid), box_diagonal(&box)));
    put(object, "bounding_box_m", json_measured_box(&box));
    return object;
}

/* With --follow, the totals are those of the product that takes its place. */
json_t *build_geometry(Query *q, Boxer *boxer, size_t node) {
    const Assembly *assembly = boxer->assembly;
    const Node *own = &assembly->nodes.at[node];
    const Totals *totals = &assembly->bodies.totals[own->replacement];
    double volume = totals->has_volume ? totals->volume : NAN;
    json_t *object = json_object();
    put(object, "volume_m3", json_measured(volume));
    put(object, "area_m2", json_measured(totals->has_area ? totals->area : NAN));
    put(object, "centroid_m",
        json_measured_point(times(totals->moment, 1 / volume), box_diagonal(&totals->box)));
    put(object, "bounding_box_m", json_measured_box(&totals->box));
    put(object, "size_m", json_size(&totals->box));
    put(object, "mass_kg", json_measured(assembly->nodes.at[own->replacement].weighed.mass));
    put_text(object, "mass_basis", text_of(assembly->nodes.at[own->replacement].weighed.basis));
    put(object, "bodies",
        defer_list(q, own->body_count ? node_body(assembly, own, 0) : NULL, own->body_count, sizeof(Body),
                   build_body, boxer));
    return object;
}
