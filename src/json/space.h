/* Places and extents, which documents and views spell alike. */
#pragma once

#include "geometry/inertia.h"
#include "json/values.h"

/* Null gives null, and so does a pose beyond the range of a double. */
json_t *pose_json(const Pose *pose);
json_t *box_json(const double low[3], const double high[3]);

/* These give 9 digits, and null for what is not known. A coordinate that is noise beside `size` is 0. */
json_t *measured_json(double number);
json_t *measured_point_json(Vector point, double size);
json_t *measured_box_json(const Box *box);
json_t *size_json(const Box *box);
/* With 6 digits, for a list that people read. */
json_t *rounded_json(double number);
/* An entry that is noise beside the largest is 0. */
json_t *tensor_json(Tensor tensor);
/* The low three bytes as #rrggbb; 0 gives null. */
json_t *color_json(uint32_t color);
