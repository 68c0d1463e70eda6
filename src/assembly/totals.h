/* Adding up bodies and components, through the placements at every level. */
#pragma once

#include "bodies/hulls.h"
#include "assembly/lookup.h"

/* Sets `bodies.totals`, once the assembly is finished. */
void totals_add_up(Assembly *assembly, Report *report);

/* Finds boxes in frames that are askew, for one thread. Set `assembly` and zero the rest. */
typedef struct {
    const Assembly *assembly;
    HullCache hulls;
    Table known; /* for a node and a rotation, one more than the place of its box */
    VECTOR(Box) boxes;
    Arena arena;
    int depth;
    bool gave_up; /* some box took more work than the limit allows */
} BoxFinder;

/* Each is empty if it is not known. */
Box box_of_node(BoxFinder *box_finder, uint32_t node, const Pose *pose);
Box box_of_body(BoxFinder *box_finder, const Body *body, const Pose *pose);
void box_finder_free(BoxFinder *box_finder);
