#include "json/space.h"

json_t *json_pose(const Pose *pose) {
    if (!pose || !pose_is_finite(pose))
        return NULL;
    json_t *placement = json_object();
    put(placement, "origin_m", json_computed_list(pose->origin, 3));
    put(placement, "x_axis", json_computed_list(pose->x, 3));
    put(placement, "y_axis", json_computed_list(pose->y, 3));
    put(placement, "z_axis", json_computed_list(pose->z, 3));
    return placement;
}

json_t *json_box(const double low[3], const double high[3]) {
    json_t *box = json_object();
    put(box, "min", json_computed_list(low, 3));
    put(box, "max", json_computed_list(high, 3));
    return box;
}

json_t *json_measured(double number) {
    return json_stated(number_round_measured(number));
}

json_t *json_measured_point(Vector point, double size) {
    if (!isfinite(point.x + point.y + point.z))
        return NULL;
    json_t *list = json_array();
    for (int i = 0; i < 3; i++)
        append(list, json_measured(coordinate(without_noise(point, size), i)));
    return list;
}

json_t *json_measured_box(const Box *box) {
    if (box_is_empty(box) || !isfinite(box_diagonal(box)))
        return NULL;
    json_t *object = json_object();
    put(object, "min", json_measured_point(vector_of(box->low), box_diagonal(box)));
    put(object, "max", json_measured_point(vector_of(box->high), box_diagonal(box)));
    return object;
}

json_t *json_size(const Box *box) {
    return json_measured_point(minus(vector_of(box->high), vector_of(box->low)), box_diagonal(box));
}

json_t *json_color(uint32_t color) {
    return color ? json_text(text_of_color(json_arena(), color)) : NULL;
}
