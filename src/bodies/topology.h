/* Reading the shells, faces, loops and edges of solids, sheets and wires. */
#pragma once

#include "bodies/loader.h"
#include "geometry/brep.h"

/* The ids of a face and of the shell that it is in. */
typedef struct {
    uint64_t face, shell;
} FaceRef;

typedef VECTOR(FaceRef) FaceRefs;

/* Lists the faces of a solid, a sheet, a lone shell or a lone face, up to the first fault. None of their
 * geometry is read. */
FaceRefs load_face_refs(Loader *loader, const Element *body);
Brep load_brep(Loader *loader, const Element *body);
/* The edge's index in `brep->edges`. An edge that is new is added there. */
uint32_t load_edge(Loader *loader, Brep *brep, const Element *from, const Value *reference);
