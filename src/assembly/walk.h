/* Going down an assembly to one occurrence, and applying what the assemblies above say about it. */
#pragma once

#include "assembly/assembly.h"
#include "base/bounds.h"

/* One occurrence: a node, as it is reached from a root by one chain of usages. */
typedef struct Visit Visit;
struct Visit {
    const Visit *parent; /* null for a root */
    const Usage *usage;
    uint32_t node;
    Text designator;
    Color color; /* given to this occurrence, or else to the nearest occurrence above it; or 0 */
    bool placed, placed_in_root; /* whether `pose` is known, and whether `world` is */
    Pose pose, world;            /* in the frame of the parent, and in the frame of the root */
    /* An entry for each assembly above that has a path of overrides to or through this occurrence. The
     * highest assembly comes first. */
    size_t path_count;
    struct {
        const Visit *assembly;
        uint32_t override; /* the number of the override that the path has reached here */
    } paths[MAX_NESTING];
};

void visit_root(Visit *visit, uint32_t node);
/* `visit` points to `parent`, so `parent` must not move while `visit` is in use. */
void visit_child(Visit *visit, const Assembly *assembly, const Visit *parent, const Usage *usage);
