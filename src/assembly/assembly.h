/* The contents of an input and of the files it refers to, joined into one graph of nodes and usages. */
#pragma once

#include "base/digraph.h"
#include "base/report.h"
#include "base/table.h"
#include "bodies/body.h"

typedef struct {
    double mass;
    const char *basis;        /* how the mass is known, as the output says it; or null */
    double density;           /* of the whole, from the file or from the user */
    bool uses_stated_density; /* a mass was worked out from a density that the file states for this node */
    bool is_overridden;       /* a density that wins over the file applies to it, or to something in it */
} Weighed;

/* Of a node's bodies and components. A number that is not known is NaN, and such a box is empty. */
typedef struct {
    double volume, area;
    Vector moment; /* the centroid times the volume */
    Box box;
    bool has_volume, has_area, has_extent; /* something in it adds to that */
    bool has_solid;                        /* it has a volume without its closed sheets */
    Color color;                           /* that all its own bodies have */
} Totals;

/* A definition of one of the files. */
typedef struct {
    Stated stated;
    Weighed weighed;
    Text referred_as; /* the title of a definition whose place it takes */
    size_t first_usage, usage_count;
    size_t first_body, body_count;
    uint32_t file;
    uint32_t overrides;   /* the number of the override at which its paths start, or 0 */
    uint32_t original;    /* the node that it is a copy of, or itself */
    uint32_t replacement; /* the node that takes its place, or itself */
    ShapeGap shape_gap;
    bool has_unknown_shape;     /* it has more bodies than are listed */
    bool has_unknown_component; /* one of its usages leads nowhere */
} Node;

/* What an assembly further up says about one occurrence. The overrides of a node form a tree, with an edge
 * for each usage on a path. */
typedef struct {
    Text designator;
    bool placed;
    Pose pose; /* in that assembly's frame */
    Color color;
} Override;

typedef struct {
    const char *name;
    size_t first_node, node_count;
    const char *exporter; /* null unless it is one that gives parts a default material */

    /* For the files that refer to this one, once `indexed`. A node is given as its index in the file plus 1.
     */
    bool indexed;
    Table products; /* by id */
    size_t only_root;
} AssemblyFile;

/* The bodies of all files. */
typedef struct {
    VECTOR(BodyShape) shapes;
    VECTOR(Body) bodies;
    VECTOR(Color) usage_colors; /* for each usage; empty if nothing is measured */
    Spill points;               /* of hulls and drawings */
    VECTOR(Arena) arenas;       /* of the shapes' texts and lists */
    Totals *totals;             /* for each node, once they are added up */
} Bodies;

/* Zeroed, it is empty. */
typedef struct {
    Arena arena;
    VECTOR(AssemblyFile) files;
    VECTOR(Node) nodes;
    VECTOR(Usage) usages;       /* each `child` is a node */
    VECTOR(Override) overrides; /* numbered from 1 */
    Table steps;                /* maps (override number, usage ref) to the next override on that path */
    Digraph graph;              /* has an edge for each usage */
    Indexes roots;
    Bodies bodies;
} Assembly;

/* Adds a node for each of the file's definitions, in order. The first file is the input. This takes over
 * `contents` and `bodies`, and leaves them empty. Their texts and `name` must last as long as the assembly,
 * as they do in its `arena`; their hulls and drawings must be in its `bodies.points`. */
void assembly_add(Assembly *assembly, const char *name, Contents *contents, FileBodies *bodies);
/* Sets `graph` and `roots`. Any replacements must be settled. */
void assembly_link(Assembly *assembly);
void assembly_free(Assembly *assembly);

/* Whether assembly_link() has sorted the graph, and no node has been added since. */
static inline bool assembly_is_linked(const Assembly *assembly) {
    return assembly->graph.rank && assembly->graph.order.count == assembly->nodes.count;
}

/* For a diagnostic about the node. A ref means something only in the input itself. */
static inline Place node_place(const Node *node) {
    return (Place){.has_ref = !node->file, .ref = node->stated.ref};
}

static inline const Usage *node_usage(const Assembly *assembly, size_t node, size_t index) {
    return &assembly->usages.at[assembly->nodes.at[node].first_usage + index];
}

/* The colour that this occurrence alone has, or 0. */
static inline Color usage_color(const Assembly *assembly, const Usage *usage) {
    return assembly->bodies.usage_colors.count ? assembly->bodies.usage_colors.at[usage - assembly->usages.at]
                                               : 0;
}

/* A usage that closes a cycle was reported with its model, and is left out of the views. */
static inline bool usage_is_cut(const Assembly *assembly, size_t parent, const Usage *usage) {
    return digraph_is_cut(&assembly->graph, parent, usage->child);
}

/* The number of the override that `usage` leads to from override number `from`, or 0. */
static inline uint32_t next_override(const Assembly *assembly, uint32_t from, const Usage *usage) {
    uint64_t step[] = {from, usage->ref};
    return from ? (uint32_t)table_get(&assembly->steps, KEY_OF(step)) : 0;
}
