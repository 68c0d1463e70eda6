/* Which density a part or a body has: the file's own, or a density that the user gives. */
#pragma once

#include "base/text.h"

/* A density that the user gives for the parts of one material or, if `material` is missing, for all other
 * parts. */
typedef struct {
    Text material;
    double density; /* in kg/m^3 */
    bool has_unit;
    bool overrides;   /* the density wins over what the file states, as with --set-density */
    const char *word; /* as the user typed it */
} GivenDensity;

typedef VECTOR(GivenDensity) GivenDensities;

/* Reads a word such as 7850 or aluminium=2.7g/cm3. False if the word is not a density. */
bool density_parse(const char *word, GivenDensity *given);

typedef struct {
    double value;              /* NaN if there is none */
    const GivenDensity *given; /* null unless the user gave the value */
} Density;

/* `stated` is the density that the file gives the part or body, or NaN. If several given densities apply, a
 * density that overrides wins; among equals, a density that names the material; and among equals again, the
 * last. */
Density density_choose(const GivenDensities *given, Text material, double stated);
/* Whether the given density is meant for that material, even if another density would win. */
bool density_is_for(const GivenDensity *given, Text material);

static inline bool density_overrides(Density density) {
    return density.given && density.given->overrides;
}
