/* Adding up bodies and components, through the placements at every level. */
#pragma once

#include "model/bodies/hulls.h"
#include "model/bodies/lookup.h"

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
} Boxer;

/* Each is empty if it is not known. */
Box box_of_node(Boxer *boxer, uint32_t node, const Pose *pose);
Box box_of_body(Boxer *boxer, const Body *body, const Pose *pose);
void boxer_free(Boxer *boxer);
