/* What one file says about its products, as plain values. It points at no record, so it outlasts the model,
 * and `assembly` can join the contents of many files. NaN stands for a missing number throughout. */
#pragma once

#include "base/text.h"
#include "geometry/pose.h"
#include "model/kind.h"

/* How much of something. */
typedef struct {
    double value;
    Text unit;
    bool counted; /* a number of pieces, not a length or the like */
    Text si_unit;
    double factor; /* to `si_unit` */
} Amount;

/* One use of a component in an assembly. */
typedef struct {
    uint64_t ref;
    Text name, designator;
    Amount amount;
    bool placed;
    uint32_t child; /* the index of the component */
    Pose pose;      /* in the assembly's frame */
} Usage;

/* The names and values that a file states for a definition. */
typedef struct {
    uint64_t ref;
    Text title, display_name, description, product_id, version, material;
    double mass, volume, density;
    Kind kind;
    bool is_physical;  /* it is a part, or anything with components */
    bool is_auxiliary; /* it only describes something else, and so is no root */
    bool has_bodies;   /* of its own, beside components */
} Stated;

/* Why a definition's shape is not known, where no other message tells. */
typedef enum { NO_GAP, HAS_NO_SHAPE, SHAPE_IS_ELSEWHERE, SCALES_A_COMPONENT } ShapeGap;

typedef struct {
    Stated stated;
    uint32_t first_usage, usage_count;
    ShapeGap shape_gap;
    bool has_unknown_component; /* one of its usages leads nowhere */
} Definition;

/* The way from an assembly down to one occurrence in it, such as "the left wheel of the rear axle". */
typedef struct {
    uint32_t top; /* the index of the assembly */
    Ids usages;   /* by ref, top first */
} UsagePath;

/* What an assembly says about an occurrence that lies more than one level below it. */
typedef struct {
    UsagePath path;
    Text designator;
    bool placed;
    Pose pose; /* in the frame of the path's top */
} DeepOccurrence;

/* The texts and paths are in an arena that the Contents do not own. */
typedef struct {
    VECTOR(Definition) definitions; /* those of the model, in order; then those that are only named */
    VECTOR(Usage) usages;           /* in the order of their assemblies */
    VECTOR(DeepOccurrence) deep_occurrences;
    const char *exporter; /* null unless the exporter gives parts a default material */
} Contents;

static inline void contents_free(Contents *contents) {
    free(contents->definitions.at);
    free(contents->usages.at);
    free(contents->deep_occurrences.at);
    *contents = (Contents){0};
}
