/* Warning of densities that are probably not what the user meant. */
#pragma once

#include "assembly/assembly.h"
#include "assembly/densities.h"

/* What became of a given density. This is a ranking, from worst to best: a density keeps the best fate that
 * it meets on any part. */
typedef enum { MATCHED_NOTHING, LOST_TO_ANOTHER, LOST_TO_THE_FILE, APPLIED } DensityFate;

/* Gathers what the weighing of an assembly did with the densities. */
typedef struct {
    const Assembly *assembly;
    const GivenDensities *given;
    DensityFate *fates; /* of each given density */
} DensityAdvice;

void advice_init(DensityAdvice *advice, const Assembly *assembly, const GivenDensities *given);
/* Notes that a volume of that material got the `chosen` density. With `mass_is_stated`, the file's mass was
 * taken, so the chosen density had no effect. */
void advice_note(DensityAdvice *advice, Text material, Density chosen, bool mass_is_stated);
/* Reports what is doubtful, unless `report` is null, and frees the advice. The nodes must be weighed. */
void advice_finish(DensityAdvice *advice, Report *report);
