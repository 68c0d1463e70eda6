/* Putting names, numbers, places and colours into words, for the text of a change. Each result is a C string
 * in the arena, or a constant. Lengths are given in metres, and come out in millimetres. */
#pragma once

#include "base/text.h"
#include "geometry/pose.h"

enum { USUAL_DIGITS = 4 };

#define PHRASE(arena, ...) text_format(arena, __VA_ARGS__).at

/* Text from a file, cut to a length that suits one line. It has no line break or other control character. */
const char *plain_words(Arena *arena, Text text);
/* "hole" or "holes" */
const char *plural_s(size_t count);
/* With that many significant digits, or all that stand before the point. */
const char *number_words(Arena *arena, double number, int digits);
/* Enough significant digits to show how the two differ. */
int digits_to_tell(double old, double new);
/* "3.4", without the unit. */
const char *millimetre_words(Arena *arena, double metres);
/* "(10, 0, 2.5) mm" */
const char *point_words(Arena *arena, Vector point);
/* "red (#ff0000)" */
const char *color_words(Arena *arena, uint32_t color);

typedef struct {
    double distance;
    double angle; /* NaN if one is the mirror image of the other */
} Motion;

/* The distance is that between the origins. */
Motion motion_between(const Pose *old, const Pose *new);
/* "moved 9 mm and turned 90°". What is under `slack`, in metres or radians, is left out. */
const char *motion_words(Arena *arena, Motion motion, double slack);
