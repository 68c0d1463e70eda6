/* One thing that is said of a definition, in a form that two files can be compared by. */
#pragma once

#include "base/text.h"
#include "geometry/pose.h"

enum { MAX_TRAIT_DEPTH = 3 };

typedef enum { SHOWN_TEXT, SHOWN_NUMBER, SHOWN_BOOLEAN, SHOWN_LIST, SHOWN_POSE } ShownKind;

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
    /* The trait comes and goes with something else, such as a component, which is then no change of
     * its own. */
    bool is_detail;
} Trait;

typedef VECTOR(Trait) Traits;

Numbers numbers_copy(Arena *arena, const double *at, size_t count);

int compare_paths(const Trait *a, const Trait *b);
/* For SORT: by path, then by value, so that agreeing traits nearly always rank alike. */
int compare_traits(const void *left, const void *right);
bool traits_agree(const Trait *a, const Trait *b);
/* A hash of a sorted list of traits. Lists that agree nearly always have the same digest. */
uint64_t traits_digest(const Traits *traits);

/* The traits of one definition. */
typedef struct {
    Text context; /* the name of the point of view that it is defined from, such as "part definition" */
    Traits traits;
} DefinitionTraits;

/* For each definition of a file, in the order of its Contents. */
typedef VECTOR(DefinitionTraits) FileTraits;
