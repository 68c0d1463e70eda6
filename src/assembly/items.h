/* The things that can be ordered, which are parts and single bodies, and which of them are the same thing. */
#pragma once

#include "assembly/boxes.h"
#include "assembly/likeness.h"
#include "assembly/namers.h"
#include "assembly/remarks.h"

/* One piece. A number that is not known is NaN. */
typedef struct {
    size_t kind;    /* the same number for items that may share a row; counted from 1 */
    uint32_t node;  /* that it is, or that owns it */
    uint32_t named; /* the wrapper of that node, or the node itself */
    uint64_t ref;
    Text name, product_id, version, material;
    bool has_own_name; /* `name` is not borrowed from an assembly, or made up */
    bool is_mirrored;  /* it is the mirror image of what `ref` describes, and cannot be turned into that */
    Color color;
    uint64_t shape; /* as a body has it; 0 unless it is one body that is measured */
    size_t body_count;
    Vector size;
    double volume, mass, density, hole_count;
    Remarks remarks;
} OrderItem;

/* Set it up with items_init(). */
typedef struct {
    const Assembly *assembly;
    Arena arena;
    Arena body_names;        /* the caller may reset this, once it is done with the items of bodies so far */
    Table kinds;             /* maps all that makes a difference to the number of the kind */
    const OrderItem **parts; /* for each node as it is and mirrored, once it has been asked for */
    Namer *namers;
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
