/* Spells placements, boxes, measured numbers and colours as JSON. */
#include "json/space.h"

json_t *pose_json(const Pose *pose) {
    if (!pose || !pose_is_finite(pose))
        return NULL;
    json_t *placement = json_object();
    put(placement, "origin_m", computed_list_json(pose->origin, 3));
    put(placement, "x_axis", computed_list_json(pose->x, 3));
    put(placement, "y_axis", computed_list_json(pose->y, 3));
    put(placement, "z_axis", computed_list_json(pose->z, 3));
    return placement;
}

json_t *box_json(const double low[3], const double high[3]) {
    json_t *box = json_object();
    put(box, "min", computed_list_json(low, 3));
    put(box, "max", computed_list_json(high, 3));
    return box;
}

json_t *measured_json(double number) {
    return stated_json(number_round_measured(number));
}

json_t *rounded_json(double number) {
    return stated_json(number_round_for_reading(number));
}

json_t *measured_point_json(Vector point, double size) {
    if (!isfinite(point.x + point.y + point.z))
        return NULL;
    json_t *list = json_array();
    for (int i = 0; i < 3; i++)
        append(list, measured_json(coordinate(without_noise(point, size), i)));
    return list;
}

json_t *measured_box_json(const Box *box) {
    if (box_is_empty(box) || !isfinite(box_diagonal(box)))
        return NULL;
    json_t *object = json_object();
    put(object, "min", measured_point_json(vector_of(box->low), box_diagonal(box)));
    put(object, "max", measured_point_json(vector_of(box->high), box_diagonal(box)));
    return object;
}

json_t *size_json(const Box *box) {
    return measured_point_json(box_sides(box), box_diagonal(box));
}

json_t *tensor_json(Tensor tensor) {
    const double size = tensor_largest(&tensor);
    const Vector off = without_noise((Vector){tensor.xy, tensor.xz, tensor.yz}, size);
    if (!isfinite(tensor_trace(&tensor)))
        return NULL;
    json_t *object = json_object();
    put(object, "xx", measured_json(tensor.xx));
    put(object, "yy", measured_json(tensor.yy));
    put(object, "zz", measured_json(tensor.zz));
    put(object, "xy", measured_json(off.x));
    put(object, "xz", measured_json(off.y));
    put(object, "yz", measured_json(off.z));
    return object;
}

json_t *color_json(uint32_t color) {
    return color ? text_json(text_of_color(values_arena(), color)) : NULL;
}
