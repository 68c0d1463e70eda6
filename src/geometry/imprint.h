/* The imprint of a body: what is kept of its faces, so that it can be compared with another revision.
 *
 * Landmarks tell whether two solids are one part to order, and so are coarse. An imprint is fine, names each
 * face, and can be taken of any body that could be read, whether it is measured or not. */
#pragma once

#include "geometry/holes.h"
#include "geometry/mesh.h"

/* What a print shows the spread of. PRINT_KINDS is their number. */
typedef enum { AREA_PRINT, LINE_PRINT, POINT_PRINT, PRINT_KINDS } PrintKind;

/* A face, an edge or a point. */
typedef struct {
    uint64_t face; /* its id; 0 if it is no face */
    uint32_t
        wall; /* the same number for the faces of one wall, and for the arcs of one circle; counted from 0 */
    uint32_t color; /* for the caller to fill in */
    PrintKind kind;
    bool is_rough; /* it or one of its edges is a spline, which each exporter approximates in its own way */
    Vector normal; /* the integral of its outward normal, or zero */
    Distribution spread; /* of its area or its length */
} FacePrint;

typedef VECTOR(FacePrint) FacePrints;

typedef struct {
    bool has_only_edges; /* the faces could not be measured, so each shows the length of its edges */
    FacePrints faces;
    Points points; /* the control points of splines, or the corners of triangles */
    PlacedHoles holes;
} Imprint;

/* The imprint lives in the arena of the solid's job. `solid` and `measures` are from measure_brep(). */
Imprint imprint_of_brep(const Solid *solid, const Measures *measures);
/* The imprint lives in the mesh's arena. `ids` has one for each face. */
Imprint imprint_of_mesh(const Mesh *mesh, const uint64_t *ids);
/* Scales the imprint, and then places it. */
void imprint_move(Imprint *imprint, double scale, const Pose *pose);

/* How far it lies from its centre, as a root mean square. */
static inline double spread_radius(const Distribution *spread) {
    return spread->amount > 0 ? sqrt(fabs(tensor_trace(&spread->squares)) / spread->amount) : 0;
}
