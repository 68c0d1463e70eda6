/* Whether two solids are the same, apart from being moved and turned. */
#pragma once

#include "geometry/landmarks.h"

/* Whether a turn brings each landmark of `a`, scaled by `scale`, onto one of `b`. With `mirrored` it must be
 * a turn and a mirroring. The answer is also false if finding out takes too much work. The arena is used only
 * during the call. Unless `turn` is null, it is set to the turn that was found. */
bool are_congruent(Arena *arena, const Landmarks *a, const Landmarks *b, double scale, bool mirrored,
                   Pose *turn);
