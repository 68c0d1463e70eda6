/* The part of its surface that a face covers, and the integrals over that.
 *
 * By Green's theorem an integral over the face is one round its loops, along one parameter, of the integral
 * along the other from a base line. On a closed surface that leaves open how often the whole is to be added.
 */
#pragma once

#include "geometry/coverage.h"

/* The loops cut a closed surface, such as a sphere, in two. This is how sure it is which side the face is. */
typedef enum {
    SIDE_CERTAIN, /* the surface is open, or a seam or a lone vertex lies on that side */
    SIDE_LIKELY,  /* same_sense says so, and it is the smaller side, as most faces are */
    SIDE_LARGE,   /* same_sense says so, but it is the larger side */
    SIDE_GUESSED, /* same_sense says so, but of a normal that is unsure itself */
} Certainty;

/* Which way a face is turned, and which side of its loops it covers. */
typedef struct {
    int facing; /* 1 if its loops give it the normal of its surface, and -1 if the opposite normal */
    bool contradicts_sense; /* its same_sense says otherwise */
    Certainty certainty;
    int wholes;               /* as in its coverage */
    double other_side_volume; /* what the other side would add to the signed volume; 0 if not worked out */
} FaceSide;

typedef struct {
    Coverage coverage;
    FaceSide face_side;
    Integrals integrals;
    Indexes backward_loops; /* these run the wrong way round; if there are any, nothing else is of use */
} Region;

/* False if the job has failed. */
bool region_of(Job *job, const Face *face, Region *region);
/* The coverage of a face that has been integrated once, without the cost of doing so again. */
bool region_retrace(Job *job, const Face *face, const FaceSide *face_side, Coverage *coverage);
