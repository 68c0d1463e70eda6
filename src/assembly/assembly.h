/* The assembly graph of one input and the files it refers to: what --bom and --tree are made from. */
#pragma once

#include "base/table.h"
#include "bodies/body.h"
#include "model/identity.h"

/* How much of something. NaN stands for a missing number throughout. */
typedef struct {
    double value;
    Text unit;
    bool counted; /* a number of pieces, not a length or the like */
    Text si_unit;
    double factor; /* to `si_unit` */
} Amount;

typedef struct {
    uint64_t ref;
    Text name, designator;
    Amount amount;
    bool placed;
    Pose pose;
    uint32_t child;
    Color color; /* of this occurrence alone */
} Usage;

typedef struct {
    double mass;
    const char *basis;
    double density;           /* of the whole, from the file or from the user */
    bool uses_stated_density; /* a mass was worked out from a density that the file states for this node */
    bool is_overridden;       /* a density that wins over the file applies to it, or to something in it */
} Weighed;

/* Why a node's shape is not known, where no other message tells. */
typedef enum { NO_GAP, HAS_NO_SHAPE, SHAPE_IS_ELSEWHERE, SCALES_A_COMPONENT } ShapeGap;

typedef struct {
    uint64_t ref;
    uint32_t file;
    Kind kind;
    Text title, display_name, description, product_id, version, material;
    double mass, volume, density; /* as stated */
    Weighed weighed;
    size_t first_usage, usage_count;
    size_t first_body, body_count; /* with --geometry */
    bool has_unknown_shape;        /* its bodies are not all among those */
    ShapeGap shape_gap;
    bool is_physical;           /* a part, or anything with components */
    bool is_auxiliary;          /* it is no root, as it only describes something else */
    bool has_bodies;            /* of its own, beside components */
    uint32_t overrides;         /* where the paths of its occurrences start, or 0 */
    bool has_unknown_component; /* a usage of it leads nowhere, or to another file */
    Text referred_as;           /* the title of a definition whose place it takes */
    bool is_on_page;            /* with --html: it is listed there, or a copy of it is */
    uint32_t original;          /* the node that it is a copy of, or itself */
    uint32_t replacement;       /* the node that takes its place, or itself */
} Node;

/* A step on the path to an occurrence, and what an assembly further up says of the occurrence there. */
typedef struct {
    Text designator;
    bool placed;
    Pose pose; /* in that assembly's frame */
    Color color;
} Override;

typedef struct {
    const char *name;
    size_t first_node, node_count;
    const char *exporter; /* if it is one that has default materials */
    /* For the files that refer to it, once `indexed`. A node is given as one more than its place in the file.
     */
    bool indexed;
    Table products; /* by id */
    size_t only_root;
} AssemblyFile;

/* Zeroed, it is empty. It holds copies, so it outlasts the models it is made from. */
typedef struct {
    Arena arena;
    VECTOR(AssemblyFile) files;
    VECTOR(Node) nodes;
    VECTOR(Usage) usages;
    VECTOR(Override) overrides; /* numbered from 1 */
    Table steps;                /* for the number of one and the ref of a usage, the next */
    Digraph graph;              /* an edge for each usage */
    Indexes roots;
    Bodies bodies;
} Assembly;

/* Adds a node for each definition, in order, then for each that is elsewhere. The first file is the input.
 * `name` is not copied. */
void assembly_add(Assembly *assembly, Query *q, const char *name);
/* The override at the end of a path of usages from the node, which is made if there is none. */
Override *assembly_override(Assembly *assembly, Node *node, const Ids *path);
/* Sets `graph` and `roots`. Any replacements must be settled. */
void assembly_finish(Assembly *assembly);
void assembly_free(Assembly *assembly);

/* For a diagnostic about the node. A ref means something only in the input itself. */
static inline Place node_place(const Node *node) {
    return (Place){.has_ref = !node->file, .ref = node->ref};
}

static inline const Usage *node_usage(const Assembly *assembly, size_t node, size_t index) {
    return &assembly->usages.at[assembly->nodes.at[node].first_usage + index];
}

/* A usage that closes a cycle was reported with its model, and is left out of the views. */
static inline bool usage_is_cut(const Assembly *assembly, size_t parent, const Usage *usage) {
    return digraph_is_cut(&assembly->graph, parent, usage->child);
}

/* The number of the override that is reached from that one through a usage, or 0. */
static inline uint32_t next_override(const Assembly *assembly, uint32_t from, const Usage *usage) {
    uint64_t step[] = {from, usage->ref};
    return from ? (uint32_t)table_get(&assembly->steps, KEY_OF(step)) : 0;
}
