/* Reading the shells, faces, loops and edges of solids, sheets and wires. */
#pragma once

#include "bodies/loader.h"
#include "geometry/brep.h"

/* A face, and the shell that it is in. */
typedef struct {
    uint64_t face, shell;
} FaceName;

typedef VECTOR(FaceName) FaceNames;

/* Names the faces of a solid, a sheet, a lone shell or a lone face, as far as it can. That takes none of
 * their geometry. */
FaceNames load_face_names(Loader *loader, const Element *body);
Brep load_brep(Loader *loader, const Element *body);
/* The edge's place in `brep`, to which it is added if it is new. */
uint32_t load_edge(Loader *loader, Brep *brep, const Element *from, const Value *reference);
