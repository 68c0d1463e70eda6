/* One thing that is said of a definition, in a form that two files can be compared by. */
#pragma once

#include "base/text.h"
#include "geometry/pose.h"

enum { MAX_TRAIT_DEPTH = 3 };

typedef enum {
    SHOWN_TEXT,
    SHOWN_NUMBER,
    SHOWN_BOOLEAN,
    SHOWN_LIST,
    SHOWN_POSE,
    SHOWN_COLORS,
    SHOWN_HOLES
} ShownKind;
/* The numbers of SHOWN_HOLES, in their order. */
enum { HOLE_DIAMETER, HOLE_DEPTH, HOLE_IS_THROUGH, HOLE_COUNT, HOLE_NUMBERS };

/* A placement has not changed if its origin moves by less than this many metres, and its unit axes by less
 * than this much. */
static const double POSE_SLACK = 1e-7;

typedef struct {
    const double *at;
    size_t count;
} Numbers;

/* Several traits may have the same path, and their order means nothing. */
typedef struct {
    Text path[MAX_TRAIT_DEPTH]; /* ends early at a missing text */
    /* What the user sees. */
    ShownKind kind;
    Text text, unit;
    Numbers shown;
    /* What is compared: the key exactly, and the numbers, which are in SI where they can be. */
    Text key;
    Numbers numbers;
    double slack; /* by which two numbers may differ, beside what a change of unit rounds */
    /* The trait comes and goes with something else, such as a change request, which is then no change of
     * its own. */
    bool is_detail;
    /* The faces that a tolerance or the like applies to, by id. Ids differ from file to file, so a comparison
     * gives each set of faces a `site` that holds in both. */
    const Ids *faces;
    uint64_t site;
} Trait;

typedef VECTOR(Trait) Traits;

Numbers numbers_copy(Arena *arena, const double *at, size_t count);
/* These make a trait with no path. A pose that is not `placed` shows as null. The trait points to `pose`. */
Trait pose_trait(bool placed, const Pose *pose);
Trait text_trait(Text text);
Trait color_trait(Arena *arena, uint32_t color); /* 0 shows as null */
Trait number_trait(Arena *arena, double number, double slack);
Trait numbers_trait(Arena *arena, ShownKind kind, Numbers numbers, double slack);

int compare_paths(const Trait *a, const Trait *b);
/* For SORT: by path, by value and by site, so that agreeing traits nearly always rank alike. */
int compare_traits(const void *left, const void *right);
/* Their paths and sites play no part. */
bool traits_agree(const Trait *a, const Trait *b);
/* A digest of a sorted list of traits. Lists that agree nearly always have the same digest. */
uint64_t traits_digest(const Traits *traits);

/* The traits of one definition. */
typedef struct {
    Text context; /* the name of the point of view that it is defined from, such as "part definition" */
    Traits traits;
    bool has_solids; /* or sheets */
    bool has_shape;  /* of any kind, such as a mesh; known only `with_shape_items` */
} DefinitionTraits;

/* For each definition of a file, in the order of its Contents. */
typedef VECTOR(DefinitionTraits) FileTraits;
