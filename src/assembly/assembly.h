/* The contents of an input and of the files it refers to, joined into one graph of nodes and usages. */
#pragma once

#include "base/digraph.h"
#include "base/report.h"
#include "base/table.h"
#include "bodies/body.h"
#include "model/contents.h"
#include "platform/spill.h"

/* What one piece of a node weighs. A number that is not known is NaN. */
typedef struct {
    double mass;
    const char *basis;        /* where the mass comes from, as the output spells it; or null */
    double density;           /* of the node as a whole, from the file or from the user */
    bool uses_stated_density; /* a mass was worked out from a density that the file states for this node */
    bool is_overridden;       /* --set-density applies to the node, or to something in it */
    bool is_uniform; /* it is a part whose mass is known only as a whole, and is spread evenly over its bodies
                      */
} Weighed;

/* The sums over a node's bodies and components, in the node's own frame. A number that is not known is NaN,
 * and a box that is not known is empty. */
typedef struct {
    double volume, area;
    Vector moment; /* the centroid times the volume */
    Box box;
    bool has_volume, has_area, has_extent; /* something in the node adds to the volume, area or box */
    bool has_solid;                        /* the node has a volume without counting closed sheets */
    Color color;                           /* that all the node's own bodies share, or 0 */
} Totals;

/* A definition of one of the files. */
typedef struct {
    Stated stated;
    Weighed weighed;
    Text referred_as; /* the title of a definition that this node replaces */
    size_t first_usage, usage_count;
    size_t first_body, body_count;
    uint32_t file;
    uint32_t overrides;   /* the number of the root of the node's tree of overrides, or 0 */
    uint32_t original;    /* the node that this node is a copy of, or else its own index */
    uint32_t replacement; /* the node that takes this node's place, or else its own index */
    ShapeGap shape_gap;
    bool has_unknown_shape;     /* the node has more bodies than are listed */
    bool has_unknown_component; /* one of its usages leads nowhere */
} Node;

/* What an assembly further up says about one occurrence. The overrides of a node form a tree, with an edge
 * for each usage on a path. */
typedef struct {
    Text designator;
    bool placed;
    Pose pose; /* in the frame of the assembly further up */
    Color color;
    /* The step that leads to it. The root of a tree has none, and its `from` is 0. */
    uint32_t from, file; /* the number of the override before it, and the file that has the usage */
    uint64_t usage;      /* by ref */
} Override;

typedef struct {
    const char *name;
    size_t first_node, node_count;
    size_t first_shape, shape_count;
    const char *exporter; /* null unless the exporter gives parts a default material */

    /* What may replace a definition that refers to this file; set once `indexed`. A node is given as its
     * index within the file plus 1, so 0 means none. */
    bool indexed;
    Table products;   /* maps a product id to a node */
    size_t only_root; /* 0 unless the file has exactly one root */
} AssemblyFile;

/* The bodies of all files. */
typedef struct {
    VECTOR(BodyShape) shapes;
    VECTOR(Body) bodies;
    VECTOR(Color) usage_colors; /* for each usage; empty if nothing is measured */
    Spill points;               /* of hulls, landmarks and drawings */
    VECTOR(Arena) arenas;       /* of the shapes' texts and lists */
    Totals *totals;             /* for each node, once they are added up */
    Distribution *balances; /* of the mass of each node, if forms are asked for; NaN where it is not known */
} Bodies;

/* A zeroed Assembly is empty. */
typedef struct {
    Arena arena;
    VECTOR(AssemblyFile) files;
    VECTOR(Node) nodes;
    VECTOR(Usage) usages;       /* each `child` is an index in `nodes` */
    VECTOR(Override) overrides; /* numbered from 1 */
    Table steps;                /* maps (override number, usage ref) to the next override on that path */
    Digraph graph;              /* has an edge for each usage */
    Indexes roots;
    Bodies bodies;
    double general_density; /* that the user gives without naming a material, or NaN; set with the masses */
} Assembly;

/* Adds a node for each of the file's definitions, in order. The first file is the input. This takes over
 * `contents` and `bodies`, and leaves them empty. Their texts and `name` must last as long as the assembly,
 * as they do in its `arena`; their hulls and drawings must be in its `bodies.points`. */
void assembly_add(Assembly *assembly, const char *name, Contents *contents, FileBodies *bodies);
/* Sets `graph` and `roots`, and points each usage at the replacement of its child. Call it once, after any
 * replacements are settled. */
void assembly_link(Assembly *assembly);
void assembly_free(Assembly *assembly);

/* Whether assembly_link() has sorted the graph, and no node has been added since. */
static inline bool assembly_is_linked(const Assembly *assembly) {
    return assembly->graph.rank && assembly->graph.order.count == assembly->nodes.count;
}

/* The place for a diagnostic about the node. It has a ref only for a node of the input, since the user would
 * look for the ref in the input. */
static inline Place node_place(const Node *node) {
    return (Place){.has_ref = !node->file, .ref = node->stated.ref};
}

static inline const Usage *node_usage(const Assembly *assembly, size_t node, size_t index) {
    return &assembly->usages.at[assembly->nodes.at[node].first_usage + index];
}

/* The colour that the file gives to this one usage of a component, or 0. */
static inline Color usage_color(const Assembly *assembly, const Usage *usage) {
    return assembly->bodies.usage_colors.count ? assembly->bodies.usage_colors.at[usage - assembly->usages.at]
                                               : 0;
}

/* Whether the usage closes a cycle. The model has reported such a usage, and the views leave it out. */
static inline bool usage_is_cut(const Assembly *assembly, size_t parent, const Usage *usage) {
    return digraph_is_cut(&assembly->graph, parent, usage->child);
}

/* The number of the override that `usage` leads to from override number `from`, or 0. */
static inline uint32_t next_override(const Assembly *assembly, uint32_t from, const Usage *usage) {
    uint64_t step[] = {from, usage->ref};
    return from ? (uint32_t)table_get(&assembly->steps, KEY_OF(step)) : 0;
}
