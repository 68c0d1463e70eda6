/* Places and extents, which documents and views spell alike. */
#pragma once

#include "geometry/pose.h"
#include "json/values.h"

/* Null gives null, and so does a pose beyond the range of a double. */
json_t *json_pose(const Pose *pose);
json_t *json_box(const double low[3], const double high[3]);

/* These give 9 digits, and null for what is not known. A coordinate that is noise beside `size` is 0. */
json_t *json_measured(double number);
json_t *json_measured_point(Vector point, double size);
json_t *json_measured_box(const Box *box);
json_t *json_size(const Box *box);
/* The low three bytes as #rrggbb; 0 gives null. */
json_t *json_color(uint32_t color);
