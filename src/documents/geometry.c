/* Builds the measured totals of a definition, and an entry for each of its own bodies. */
#include "documents/geometry.h"

#include "model/query.h"
#include "json/deferred.h"
#include "json/space.h"

static json_t *build_colors(const Body *body, const BodyShape *shape) {
    json_t *list = json_array();
    append(list, color_json(body->paint.color));
    for (size_t i = 0; !body->paint.color && i < shape->colors.count; i++)
        append(list, color_json(shape->colors.at[i]));
    return list;
}

typedef struct {
    Deferred deferred;
    BoxFinder *boxes;
    const Node *node;
} BodyList;

static json_t *build_body(const Deferred *whole, size_t index, Text *key) {
    (void)key;
    static const char *const kinds[] = {
        [BODY_SOLID] = "solid", [BODY_SHEET] = "sheet", [BODY_MESH] = "mesh", [BODY_WIRE] = "wire"};
    BoxFinder *boxes = ((const BodyList *)whole)->boxes;
    const Body *body = node_body(boxes->assembly, ((const BodyList *)whole)->node, index);
    const BodyShape *shape = shape_of_body(boxes->assembly, body);
    Measures measures = body->placed ? shape->measures : NO_MEASURES;
    Paint paint = paint_of_body(boxes->assembly, body);
    Box box = box_of_body(boxes, body, &IDENTITY_POSE);
    json_t *object = json_object();
    put(object, "ref", ref_json(shape->ref));
    put_text(object, "type", shape->type);
    put_text(object, "name", unless_ignored(shape->name));
    put_text(object, "kind", text_of(kinds[shape->kind]));
    put(object, "face_count", ref_json(shape->face_count));
    put(object, "color", color_json(paint.color));
    put(object, "colors", build_colors(body, shape));
    put_if_text(object, "color_name", paint.name);
    if (paint.opacity < 1)
        put(object, "opacity", measured_json(paint.opacity));
    put(object, "layers", texts_json(&visibility_of_body(boxes->assembly, body)->layers));
    put(object, "visible", json_boolean(!visibility_of_body(boxes->assembly, body)->is_hidden));
    put_if_text(object, "material", body->material);
    if (!isnan(body->density))
        put(object, "density_kg_m3", stated_json(body->density));
    put(object, "volume_m3", measured_json(measures.volume));
    put(object, "area_m2", measured_json(measures.area));
    put(object, "centroid_m",
        isnan(measures.volume)
            ? NULL
            : measured_point_json(pose_apply(&body->pose, measures.centroid), box_diagonal(&box)));
    put(object, "bounding_box_m", measured_box_json(&box));
    return object;
}

/* With --follow, a product in another file may take the node's place, and then gives the totals. */
json_t *build_geometry(BoxFinder *boxes, size_t node) {
    const Assembly *assembly = boxes->assembly;
    const Node *own = &assembly->nodes.at[node];
    const Totals *totals = &assembly->bodies.totals[own->replacement];
    double volume = totals->has_volume ? totals->volume : NAN;
    json_t *object = json_object();
    put(object, "volume_m3", measured_json(volume));
    put(object, "area_m2", measured_json(totals->has_area ? totals->area : NAN));
    put(object, "centroid_m",
        measured_point_json(times(totals->moment, 1 / volume), box_diagonal(&totals->box)));
    put(object, "bounding_box_m", measured_box_json(&totals->box));
    put(object, "size_m", size_json(&totals->box));
    put(object, "mass_kg", measured_json(assembly->nodes.at[own->replacement].weighed.mass));
    put_text(object, "mass_basis", text_of(assembly->nodes.at[own->replacement].weighed.basis));
    BodyList *bodies = deferred_new(sizeof *bodies, false, own->body_count, build_body);
    bodies->boxes = boxes;
    bodies->node = own;
    put(object, "bodies", bodies->deferred.json);
    return object;
}
