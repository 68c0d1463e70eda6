/* The space that the faces of a closed body enclose. */
#pragma once

#include "geometry/joints.h"
#include "geometry/lumps.h"

typedef struct {
    Lumps lumps;       /* empty if the faces do not close up */
    Integrals sum;     /* over all the faces, each turned away from the material */
    const char *fault; /* why there is no volume, or null */
} Enclosure;

/* 1 if the normal of the face's surface points out of the material, and -1 if it points in. */
static inline int face_outwards(const MeasuredFace *face, const Lumps *lumps) {
    return face->face_side.facing * face->turn * lump_sign(&lumps->at[face->lump]);
}

/* Adds up the faces. Where lumps are pooled (see lumps_pool()), each face's `lump` is changed to its pool. */
Enclosure enclose(Job job, MeasuredFaces *faces, const Connectivity *connectivity);
