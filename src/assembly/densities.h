/* Which density a thing has: the file's own, or one that the user gives. */
#pragma once

#include "base/text.h"

/* What the user gives for the parts of one material or, with no `material`, for all others. */
typedef struct {
    Text material;
    double density;
    bool has_unit;
    bool overrides;   /* it wins over what the file states, as with --set-density */
    const char *word; /* as the user typed it */
} GivenDensity;

typedef VECTOR(GivenDensity) GivenDensities;

/* Reads a word such as 7850 or aluminium=2.7g/cm3. False if it is no density. */
bool density_parse(const char *word, GivenDensity *given);

typedef struct {
    double value;              /* NaN if there is none */
    const GivenDensity *given; /* null if it is the file's */
} Density;

/* `stated` is the density that the file gives the thing, or NaN. Of the given densities that may apply, one
 * that overrides comes first, then one for the material, and then the last. */
Density density_choose(const GivenDensities *given, Text material, double stated);
/* Whether it is for things of that material, leaving aside what else they have. */
bool density_is_for(const GivenDensity *given, Text material);

static inline bool density_overrides(Density density) {
    return density.given && density.given->overrides;
}
