/* Makes a row of each line of the order. Sizes are in millimetres, each under a key of its own, since the
 * rows are meant for a spreadsheet. */
#include "views/parts.h"

#include "assembly/order.h"
#include "json/space.h"

static const double MILLIMETRES = 1e3, CUBIC_MILLIMETRES = 1e9;

static json_t *refs_json(const Ids *refs) {
    json_t *list = json_array();
    EACH (ref, *refs)
        append(list, ref_json(*ref));
    return list;
}

static void add_line(const void *context, const OrderLine *line) {
    const View *view = context;
    const Assembly *assembly = view->assembly;
    const OrderItem *item = &line->item;
    arena_reset(values_arena());
    json_t *row = json_object();
    put(row, "root", ref_json(assembly->nodes.at[line->root].stated.ref));
    put_text(row, "name", line->name);
    put(row, "names", texts_json(&line->names));
    put_text(row, "product_id", item->product_id);
    put_text(row, "version", item->version);
    put(row, "refs", refs_json(&line->refs));
    if (view->with_files)
        put(row, "file", foreign_text_json(assembly->files.at[assembly->nodes.at[item->node].file].name));
    put(row, "quantity", computed_json(line->amount.value));
    put_if_text(row, "unit", line->amount.counted ? NO_TEXT : line->amount.unit);
    put_text(row, "material", item->material);
    put(row, "density_kg_m3", rounded_json(item->density));
    put(row, "color", color_json(item->color));
    put(row, "shape", item->shape ? ref_json(item->shape) : NULL);
    if (item->is_mirrored)
        put(row, "mirrored", json_true());
    put(row, "body_count", ref_json(item->body_count));
    put(row, "length_mm", rounded_json(item->size.x * MILLIMETRES));
    put(row, "width_mm", rounded_json(item->size.y * MILLIMETRES));
    put(row, "height_mm", rounded_json(item->size.z * MILLIMETRES));
    put(row, "volume_mm3", rounded_json(item->volume * CUBIC_MILLIMETRES));
    put(row, "mass_kg", rounded_json(item->mass));
    put(row, "total_mass_kg", rounded_json(line->mass));
    put(row, "hole_count", isnan(item->hole_count) ? NULL : ref_json((uint64_t)item->hole_count));
    put(row, "used_in", texts_json(&line->used_in));
    put(row, "designators", texts_json(&line->designators));
    Remarks remarks = item->remarks;
    remarks.on_file = view->is_complete ? NULL : "the input has errors, so the list may be incomplete";
    put_if_text(row, "remark", remarks_join(values_arena(), &remarks));
    view->add_row(view->context, row);
}

void list_parts(const View *view) {
    order_visit(view->assembly, false, view->report, add_line, view);
}

void list_bodies(const View *view) {
    order_visit(view->assembly, true, view->report, add_line, view);
}
