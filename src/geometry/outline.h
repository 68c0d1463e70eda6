/* A face's loops in the parameters of its surface, as closed chains of polynomial arcs. */
#pragma once

#include "geometry/brep.h"
#include "geometry/integrals.h"

/* u and v as polynomials in t, from -1 to 1. */
typedef struct {
    int order; /* the number of terms */
    double terms[2][MAX_NODES];
} Arc;

static inline double arc_at(const Arc *arc, int axis, double t) {
    double value = 0;
    for (int i = arc->order; i--;)
        value = value * t + arc->terms[axis][i];
    return value;
}

static inline double arc_slope(const Arc *arc, int axis, double t) {
    double slope = 0;
    for (int i = arc->order; --i;)
        slope = slope * t + i * arc->terms[axis][i];
    return slope;
}

/* One loop of the face. */
typedef struct {
    size_t loop;         /* its index among the face's loops */
    size_t first, count; /* of its arcs */
    int winding[2];      /* how often it goes round the surface in each parameter */
    double low[2], high[2];
    bool has_seam;
    double area; /* the signed area between the chain and the base line; region.c sets this */
} Chain;

static inline bool chain_winds(const Chain *chain) {
    return chain->winding[0] || chain->winding[1];
}

typedef struct {
    Surface surface; /* the face's surface, or the same shape under parameters that suit the loops */
    VECTOR(Arc) arcs;
    VECTOR(Chain) chains; /* of the loops that have arcs */
    double low[2], high[2];
    bool winds[2];        /* some loop goes round the surface in that parameter */
    int winding[2];       /* of all loops together */
    double gap;           /* the furthest that an edge is off the surface, or from the next edge */
    Box gap_bounds;       /* on each axis, the span of the places with a gap over ACCURACY along that axis */
    Integrals gap_strips; /* over the thin strips between the edges and the surface, which close the shell */
    bool has_seam, has_border;     /* the face has an edge that it uses twice; an edge that it uses once */
    size_t seam_first, seam_count; /* of the arcs of one seam */
} Outline;

/* False if the job has failed. */
bool outline_trace(Job *job, const Face *face, Outline *outline);
