/* The tight box around a node or a body, in any frame. */
#pragma once

#include "assembly/assembly.h"
#include "base/table.h"
#include "bodies/hulls.h"

/* Finds boxes and remembers them, for one thread. Set `assembly` and zero the rest. */
typedef struct {
    const Assembly *assembly;
    HullCache hulls;
    Table known; /* maps (node, rotation) to an index in `boxes`, plus 1 */
    VECTOR(Box) boxes;
    Arena arena;
    int depth;    /* how many nodes, one within another, are having their boxes found */
    bool gave_up; /* some box took more work or deeper nesting than the limits allow */
} BoxFinder;

/* These give the box after `pose` has placed the node, or the node that holds the body. A box that is not
 * known is empty. The node's totals must be added up. */
Box box_of_node(BoxFinder *box_finder, uint32_t node, const Pose *pose);
Box box_of_body(BoxFinder *box_finder, const Body *body, const Pose *pose);
/* As box_of_node(), but found afresh from the node's bodies and components, so that the box in the node's
 * totals need not be set yet. */
Box box_of_contributions(BoxFinder *box_finder, uint32_t node, const Pose *pose);
void box_finder_free(BoxFinder *box_finder);
