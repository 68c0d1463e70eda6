/* What measuring has learnt about the faces of a closed body, for the steps that come after it. */
#pragma once

#include "geometry/enclosure.h"

/* All of it lives in the job's arena. */
typedef struct {
    Job job; /* with its whole allowance of work, so each step takes a copy */
    MeasuredFaces faces;
    Connectivity connectivity;
    Lumps lumps;
} Solid;
