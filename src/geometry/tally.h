/* The totals over the faces of a body, and which measures can be trusted given those totals. */
#pragma once

#include "geometry/enclosure.h"
#include "geometry/measures.h"

/* A place where a face, and not an edge, moved a side of the box. */
typedef struct {
    size_t face;
    int side;
    double reach;
    int normal; /* as in Reach */
} Top;

/* What is added up over the faces. */
typedef struct {
    MeasuredFaces faces;
    VECTOR(Top) tops;
    Box edges; /* the box of the edges and corners alone */
    Box box, gap_bounds;
    double area, gap;
    uint64_t worst_face; /* the id of the face with the widest gap */
    double gap_strip_area;
    double gap_strip_volume; /* the sum of the area of each face's gap strips times its gap */
    double slab_volume;      /* the sum of each face's area times its gap */
} FaceTally;

Measures tally_conclude(const Job *job, const FaceTally *tally, const Enclosure *enclosure);
