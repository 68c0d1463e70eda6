/* Builds the measured totals of a definition, and an entry for each of its own bodies. */
#include "documents/geometry.h"

#include "base/habits.h"
#include "json/deferred.h"
#include "json/space.h"

static json_t *build_colors(const Body *body, const BodyShape *shape) {
    json_t *list = json_array();
    append(list, color_json(body->paint.color));
    for (size_t i = 0; !body->paint.color && i < shape->colors.count; i++)
        append(list, color_json(shape->colors.at[i]));
    return list;
}

static json_t *holes_json(const HoleGroups *groups) {
    json_t *list = json_array();
    EACH (group, *groups) {
        json_t *object = json_object(), *faces = json_array();
        EACH (face, group->faces)
            append(faces, ref_json(*face));
        put(object, "diameter_m", measured_json(group->diameter));
        put(object, "depth_m", measured_json(group->depth));
        put(object, "through", json_boolean(group->is_through));
        put(object, "count", ref_json(group->count));
        put(object, "faces", faces);
        append(list, object);
    }
    return list;
}

static json_t *stock_json(Block stock) {
    const Axes *axes = &stock.axes;
    const double size = length(stock.size);
    json_t *object = json_object(), *placement = json_object();
    put(placement, "origin_m", measured_point_json(axes->origin, size));
    put(placement, "x_axis", measured_point_json(axes->x, 1));
    put(placement, "y_axis", measured_point_json(axes->y, 1));
    put(placement, "z_axis", measured_point_json(axes->z, 1));
    put(object, "size_m", measured_point_json(stock.size, 0));
    put(object, "placement", placement);
    return object;
}

static void put_form(json_t *object, const Assembly *assembly, const Body *body) {
    const BodyForm *form = form_of_body(assembly, body);
    const Likeness *likeness = form ? &form->likeness[pose_mirrors(&body->pose)] : NULL;
    Distribution volume = volume_distribution(&shape_of_body(assembly, body)->measures);
    volume.squares = tensor_turned(&volume.squares, &body->pose);
    put(object, "inertia_m5", form ? tensor_json(inertia_of(&volume)) : NULL);
    put(object, "stock", form ? stock_json(block_placed(&form->stock, &body->pose)) : NULL);
    put(object, "shape", form ? ref_json(likeness->ref) : NULL);
    if (form && likeness->is_mirror_image)
        put(object, "mirrored", json_true());
    put(object, "holes", form ? holes_json(&form->holes) : NULL);
}

static void put_balance(json_t *object, const Assembly *assembly, uint32_t node) {
    const Distribution *balance = &assembly->bodies.balances[node];
    const bool is_known = balance->amount > 0 && !isnan(assembly->nodes.at[node].weighed.mass);
    put(object, "center_of_mass_m",
        is_known ? measured_point_json(balance->centre, box_diagonal(&assembly->bodies.totals[node].box))
                 : NULL);
    put(object, "inertia_kg_m2", is_known ? tensor_json(inertia_of(balance)) : NULL);
}

typedef struct {
    Deferred deferred;
    BoxFinder *boxes;
    const Node *node;
} BodyList;

static json_t *build_body(const Deferred *whole, size_t index, Text *key) {
    (void)key;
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
    put_text(object, "kind", text_of(body_kind_name(shape->kind)));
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
    if (boxes->assembly->bodies.balances)
        put_form(object, boxes->assembly, body);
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
    if (assembly->bodies.balances)
        put_balance(object, assembly, own->replacement);
    BodyList *bodies = deferred_new(sizeof *bodies, false, own->body_count, build_body);
    bodies->boxes = boxes;
    bodies->node = own;
    put(object, "bodies", bodies->deferred.json);
    return object;
}
