/* Going down the assembly to one occurrence, with what the assemblies above it say of that. */
#pragma once

#include "base/bounds.h"
#include "assembly/assembly.h"

typedef struct Visit Visit;
struct Visit {
    const Visit *parent; /* null for a root */
    const Usage *usage;
    uint32_t node;
    Text designator;
    Color color; /* that it, or an occurrence above it, has of its own */
    bool placed, placed_in_root;
    Pose pose, world; /* in the parent, and in the root */
    /* For each assembly above whose occurrences may lie below, top first: how far their paths have come. */
    size_t trail_count;
    struct {
        const Visit *assembly;
        uint32_t override;
    } trails[MAX_NESTING];
};

void visit_root(Visit *visit, uint32_t node);
/* `parent` must stay where it is while `visit` is in use. */
void visit_child(Visit *visit, const Assembly *assembly, const Visit *parent, const Usage *usage);
