/* The space that the faces of a closed body enclose. */
#pragma once

#include "geometry/joints.h"
#include "geometry/lumps.h"

typedef struct {
    Lumps lumps;       /* empty if the faces do not close up */
    Integrals sum;     /* over all the faces, each turned away from the material */
    const char *fault; /* why there is no volume, or null */
} Enclosure;

/* Each face's `lump` becomes the pool that it is in. */
Enclosure enclose(Job job, MeasuredFaces *faces, const Connectivity *connectivity);
