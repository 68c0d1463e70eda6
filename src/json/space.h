/* Places and extents, which documents and views spell alike. */
#pragma once

#include "geometry/pose.h"
#include "json/values.h"

/* Null gives null, and so does a pose beyond the range of a double. */
json_t *json_pose(const Pose *pose);
json_t *json_box(const double low[3], const double high[3]);
