/* A body as its boundary: shells of faces, bounded by loops of edges. */
#pragma once

#include "geometry/surface.h"

/* An edge as a loop goes through it. */
typedef struct {
    uint32_t edge;
    bool forward;
} EdgeUse;

/* It has edges, or the corners of a polygon, or one vertex. The face lies to its left. */
typedef struct {
    VECTOR(EdgeUse) uses;
    Points corners;
} Loop;

typedef struct {
    uint64_t id;
    const Surface *surface; /* null if the loops are flat polygons */
    bool same_sense;        /* its normal is the surface's */
    VECTOR(Loop) loops;
} Face;

typedef struct {
    VECTOR(Face) faces;
} Shell;

/* The first shell of a solid is its outside. A wire has only edges and points. */
typedef struct {
    bool is_solid;
    VECTOR(Segment) edges;
    VECTOR(Shell) shells;
    Points points;
} Brep;

/* What the steps of measuring one body share. */
typedef struct {
    const Brep *brep;
    Arena *arena;
    Vector middle;
    double size;       /* roughly the diagonal of its box; tolerances are shares of it */
    int64_t effort;    /* evaluations left, by surface_cost() */
    const char *fault; /* the first, as it would go on from "face #1 " */
} Job;

static inline bool job_fail(Job *job, const char *fault) {
    job->fault = job->fault ? job->fault : fault;
    return false;
}

/* False once there is a fault. */
static inline bool job_spend(Job *job, int64_t effort) {
    return (job->effort -= effort) < 0 ? job_fail(job, "takes more work than the limit allows") : !job->fault;
}
