/* A body as its boundary: shells of faces, bounded by loops of edges. */
#pragma once

#include "geometry/surface.h"

/* An edge as a loop goes through it. */
typedef struct {
    uint32_t edge;
    bool forward;
} EdgeUse;

/* A closed border of a face: a list of edges, or the corners of a polygon, or a single vertex. The face lies
 * to the left of the loop. */
typedef struct {
    VECTOR(EdgeUse) uses;
    Points corners;
} Loop;

typedef struct {
    uint64_t id;
    const Surface *surface; /* null if the loops are flat polygons */
    bool same_sense;        /* the face's normal is the surface's, and not the opposite */
    bool was_refuted;       /* the neighbours showed `same_sense` to be wrong, so it was flipped */
    VECTOR(Loop) loops;
} Face;

/* A face without edges covers its whole surface. */
static inline bool face_has_edges(const Face *face) {
    EACH (loop, face->loops)
        if (loop->uses.count)
            return true;
    return false;
}

typedef struct {
    VECTOR(Face) faces;
} Shell;

/* A boundary representation. The first shell of a solid is its outside. A wire body has only edges and
 * points. */
typedef struct {
    bool is_solid;
    VECTOR(Segment) edges;
    VECTOR(Shell) shells;
    Points points;
    /* For files whose faces share no edge records. Maps each edge to its twin, the edge that lies in the same
     * place, with `forward` set if the two run the same way. An edge without a twin maps to itself. Empty if
     * every edge is shared. */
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
    double size;       /* roughly the diagonal of the body's box; tolerances are shares of this */
    const Axes *frame; /* the axes that boxes are taken along, with no shift; null for the body's own */
    int64_t effort;    /* the work still allowed, in the units of surface_cost() */
    const char *fault; /* the first failure, worded to follow "face #1 " */
} Job;

static inline bool job_fail(Job *job, const char *fault) {
    job->fault = job->fault ? job->fault : fault;
    return false;
}

/* Takes `effort` from the work allowed. False once the job has failed, for this or any other reason. */
static inline bool job_spend(Job *job, int64_t effort) {
    return (job->effort -= effort) < 0 ? job_fail(job, "takes more work than the limit allows") : !job->fault;
}
