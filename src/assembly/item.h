/* A thing that can be ordered: a part, or a single body. */
#pragma once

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
