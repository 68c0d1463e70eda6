/* Numbers for faces that hold in both revisions, so that the faces of two tolerances can be compared. */
#pragma once

#include "base/table.h"
#include "changes/pairing.h"

/* For the bodies of one pair of definitions. Zeroed, it knows no face. */
typedef struct {
    Table numbers[2]; /* maps the id of a face to its number */
    size_t count;     /* of the numbers that are given out */
} FaceSites;

/* A face that has a number keeps it. */
void face_sites_add(FaceSites *sites, Side side, uint64_t face, size_t number, Arena *arena);
/* A digest of the faces' numbers; 0 if none of them has a number. */
uint64_t site_of(const FaceSites *sites, Side side, const Ids *faces, Arena *arena);
