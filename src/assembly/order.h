/* What has to be ordered for each root: each part or body once, with those that are the same thing together.
 */
#pragma once

#include "assembly/items.h"

/* All the items of one kind under one root. */
typedef struct {
    uint32_t root;
    OrderItem item; /* the first of them */
    Text name;      /* for them all */
    Amount amount;
    double mass; /* of that amount */
    Texts names, used_in, designators;
    Ids refs;
} OrderLine;

typedef void OrderVisitor(const void *context, const OrderLine *line);

/* The items are the parts, and the bodies that assemblies own themselves. In a cut list they are all the
 * bodies that add volume. The lines are in the order of the bill of materials, and each lasts for its visit.
 */
void order_visit(const Assembly *assembly, bool is_cut_list, Report *report, OrderVisitor *visit,
                 const void *context);
