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
