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
    bool was_refuted;       /* its neighbours showed `same_sense` to be wrong, and it is now turned round */
    VECTOR(Loop) loops;
} Face;

/* A face without edges is all of its surface. */
static inline bool face_has_edges(const Face *face) {
    EACH (loop, face->loops)
        if (loop->uses.count)
            return true;
    return false;
}

typedef struct {
    VECTOR(Face) faces;
} Shell;

/* The first shell of a solid is its outside. A wire has only edges and points. */
typedef struct {
    bool is_solid;
    VECTOR(Segment) edges;
    VECTOR(Shell) shells;
    Points points;
    /* Where faces have no edge records in common: for each edge, the one that lies in the same place, with
     * `forward` set if the two run the same way. An edge that has no twin names itself. Empty if none has. */
    VECTOR(EdgeUse) twins;
} Brep;

/* Adds a face as a shell of its own. */
static inline void brep_add_sheet(Brep *brep, Arena *arena, Face face) {
    Shell shell = {0};
    PUSH_IN(arena, shell.faces, face);
    PUSH_IN(arena, brep->shells, shell);
}

static inline Segment brep_segment(const Brep *brep, EdgeUse use) {
    Segment edge = brep->edges.at[use.edge];
    return use.forward ? edge : (Segment){edge.curve, edge.to, edge.from};
}

static inline EdgeUse brep_twin(const Brep *brep, uint32_t edge) {
    return brep->twins.count ? brep->twins.at[edge] : (EdgeUse){edge, true};
}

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
