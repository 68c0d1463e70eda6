/* The changes in what a file states of a definition: names, properties, management data and PMI. */
#pragma once

#include "changes/change.h"
#include "changes/face_sites.h"

/* Whether any trait of the pair under way applies to faces. */
bool statements_name_faces(const Comparison *self);
/* The names, the material, the attributes and the management data. */
void compare_descriptions(const Comparison *self);
/* What rests on the shape: PMI and the stated totals. */
void compare_consequences(const Comparison *self, const FaceSites *sites);
