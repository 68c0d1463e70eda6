/* The part of its surface that a face covers, and the integrals over that part.
 *
 * By Green's theorem, an integral over the face becomes an integral round its loops. That runs along the
 * "outer" parameter, and what it adds up are integrals along the "inner" parameter, from a base line to the
 * loop. On a closed surface this leaves open how often the whole surface must be added. */
#pragma once

#include "geometry/coverage.h"

/* The loops cut a closed surface, such as a sphere, into two sides. This tells how sure it is that the face
 * covers the chosen side. */
typedef enum {
    SIDE_CERTAIN, /* the surface is open, or a seam or a lone vertex lies on that side */
    SIDE_LIKELY,  /* same_sense says so, and it is the smaller side, as most faces are */
    SIDE_LARGE,   /* same_sense says so, but it is the larger side */
    SIDE_GUESSED, /* same_sense says so, but the surface's normal is itself unsure */
} Certainty;

/* Which way a face is turned, and which side of its loops it covers. */
typedef struct {
    int facing; /* 1 if its loops give it the normal of its surface, and -1 if the opposite normal */
    bool contradicts_sense; /* the face's same_sense disagrees with `facing` */
    Certainty certainty;
    int wholes;               /* as in its coverage */
    double other_side_volume; /* what the other side would add to the signed volume; 0 if not worked out */
} FaceSide;

typedef struct {
    Coverage coverage;
    FaceSide face_side;
    Integrals integrals;
    Distribution skin; /* of the face's area */
    /* The loops that run the wrong way; if there are any, the other fields are of no use. */
    Indexes backward_loops;
} Region;

/* False if the job has failed. */
bool region_of(Job *job, const Face *face, Region *region);
/* Rebuilds the coverage of a face from the result of region_of(), without integrating the face again. */
bool region_retrace(Job *job, const Face *face, const FaceSide *face_side, Coverage *coverage);
