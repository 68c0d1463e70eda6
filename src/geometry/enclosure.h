/* The space that the faces of a closed body enclose. */
#pragma once

#include "geometry/joints.h"
#include "geometry/lumps.h"

typedef struct {
    Lumps lumps;       /* empty if the faces do not close up */
    Integrals sum;     /* over all the faces, each turned away from the material */
    const char *fault; /* why there is no volume, or null */
} Enclosure;

/* Adds up the faces. Where lumps are pooled (see lumps_pool()), each face's `lump` is changed to its pool. */
Enclosure enclose(Job job, MeasuredFaces *faces, const Connectivity *connectivity);
