/* How the faces of a body hang together: across which edges, in which lumps, and turned which way. */
#pragma once

#include "geometry/region.h"

/* A face once it is integrated. */
typedef struct {
    Face *face;
    uint32_t shell;
    Integrals integrals;
    FaceSide face_side;
    /* These three are zero for polygons. */
    Distribution skin;      /* of its area */
    Vector normal;          /* the integral of its normal, without the gap strips */
    double low[2], high[2]; /* the bounds of its parameters */
    uint32_t lump;          /* lumps are numbered in the order of their first faces */
    int turn;               /* -1 if the face is inside out compared with most faces of its lump, else 1 */
} MeasuredFace;

typedef VECTOR(MeasuredFace) MeasuredFaces;

typedef struct {
    uint32_t faces[2], edge;
} Joint;

typedef struct {
    VECTOR(Joint) joints;
    size_t lump_count;
    const char *fault; /* why the faces do not close up, or null */
} Connectivity;

/* Sets each face's `lump` and `turn`. Polygons have no edges: they join where they have a side in common,
 * are never turned, and only the integrals show whether they close up. */
Connectivity join_faces(const Job *job, MeasuredFaces *faces);
