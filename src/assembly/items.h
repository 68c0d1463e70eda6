/* The things that can be ordered, which are parts and single bodies, and which of them are the same thing. */
#pragma once

#include "assembly/boxes.h"
#include "assembly/counters.h"
#include "assembly/item.h"
#include "assembly/likeness.h"
#include "assembly/namers.h"

/* Set it up with items_init(). */
typedef struct {
    const Assembly *assembly;
    Arena arena;
    Arena body_names;        /* the caller may reset this, once it is done with the items of bodies so far */
    Table kinds;             /* maps all that makes a difference to the number of the kind */
    const OrderItem **parts; /* for each node as it is and mirrored, once it has been asked for */
    Namer *namers;
    Counters counters;
    uint8_t *scaled;   /* a bit for each node that may be placed at another scale */
    Spill landmarks;   /* of the parts that have several bodies */
    KindSorter sorter; /* of those parts */
    HullCache hulls;
} OrderItems;

void items_init(OrderItems *items, const Assembly *assembly, Report *report);
void items_free(OrderItems *items);

/* The node is a part or a wrapper. The result lasts as long as `items`. */
const OrderItem *item_of_part(OrderItems *items, uint32_t node, bool mirrored);
/* The body must add volume, and be one of the node or of the part that it wraps. In a cut list, bodies of
 * different names can be of one kind. */
OrderItem item_of_body(OrderItems *items, uint32_t node, const Body *body, bool mirrored, bool is_cut_list);
