/* The imprint of a body: what is kept of its faces, so that it can be compared with another revision.
 *
 * Landmarks tell whether two solids are one part to order, and so are coarse. An imprint is fine, names each
 * face, and can be taken of any body that could be read, whether it is measured or not. */
#pragma once

#include "geometry/holes.h"
#include "geometry/mesh.h"

/* A face, or else an edge or a point that belongs to no face. */
typedef struct {
    uint64_t face;  /* its id; 0 if it is no face */
    uint32_t wall;  /* the same number for the faces of one wall; counted from 0, in the order of the faces */
    uint32_t color; /* for the caller to fill in */
    bool is_rough;  /* it or one of its edges is a spline, which each exporter approximates in its own way */
    Vector normal;  /* the integral of its outward normal, or zero */
    Distribution area;
} FacePrint;

typedef VECTOR(FacePrint) FacePrints;

typedef struct {
    /* The faces could not be measured. In place of its area, each has a narrow strip along its edges. */
    bool has_only_edges;
    FacePrints faces;
    Points points; /* the control points of free-form faces, or the corners of triangles */
    PlacedHoles holes;
} Imprint;

/* The imprint lives in the arena of the solid's job. `solid` and `measures` are from measure_brep(). */
Imprint imprint_of_brep(const Solid *solid, const Measures *measures);
/* The imprint lives in the mesh's arena. Its faces have no ids yet. */
Imprint imprint_of_mesh(const Mesh *mesh);
/* Scales the imprint, and then places it. */
void imprint_move(Imprint *imprint, double scale, const Pose *pose);

/* How far the area lies from its centre, as a root mean square. */
static inline double spread_radius(const Distribution *area) {
    return area->amount > 0 ? sqrt(fabs(tensor_trace(&area->squares)) / area->amount) : 0;
}
