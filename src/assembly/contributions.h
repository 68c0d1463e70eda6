/* Listing what goes into the totals of a node: its own bodies, and its components where they are placed. */
#pragma once

#include "assembly/assembly.h"

/* One term in the totals of a node: a definition that occurs somewhere in that node, or the node itself. */
typedef struct {
    uint32_t node;
    bool bodies_only; /* the definition's components are not included, as they are listed separately */
    bool placed;      /* `pose` is known, and it places all there is: `count` is 1 */
    double count;     /* of pieces; NaN for a quantity such as a length or a mass */
    Pose pose;        /* in the frame of the node that is being added up */
} Contribution;

typedef void ContributionVisitor(void *context, const Contribution *contribution);

/* Visits the node's own bodies first, and then its components. The assembly must be linked. */
void contributions_visit(const Assembly *assembly, uint32_t node, ContributionVisitor *visit, void *context);
