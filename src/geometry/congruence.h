/* Whether two solids are the same, apart from being moved and turned. */
#pragma once

#include "geometry/landmarks.h"

/* Whether a turn brings each landmark of `a`, scaled by `scale`, onto one of `b`. With `mirrored` it must be
 * a turn and a mirroring. The answer is also false if finding out takes too much work. The arena is used only
 * during the call. */
bool are_congruent(Arena *arena, const Landmarks *a, const Landmarks *b, double scale, bool mirrored);

typedef struct {
    int count;  /* 0, 1, or 2 for several */
    Pose least; /* the one of the smallest angle */
} Turns;

/* As are_congruent() for solids of one size, but goes on to look for more turns that fit. */
Turns find_turns(Arena *arena, const Landmarks *a, const Landmarks *b, bool mirrored);
