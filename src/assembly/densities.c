/* Reads the densities that the user gives, and chooses among them. A density from --density only fills in
 * where the file states none; a density from --set-density also replaces what the file states. */
#include "assembly/densities.h"

#include "base/letter_case.h"
#include "model/units/unit_words.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

bool density_parse(const char *word, GivenDensity *given) {
    const char *equals = strrchr(word, '=');
    char *unit;
    double number = strtod(equals ? equals + 1 : word, &unit);
    *given = (GivenDensity){.material = equals ? text_trim((Text){word, (size_t)(equals - word)}) : NO_TEXT,
                            .density = (double)(number * (*unit ? density_unit_in_words(text_of(unit)) : 1)),
                            .has_unit = *unit,
                            .word = word};
    return given->density > 0 && isfinite(given->density);
}

bool density_is_for(const GivenDensity *given, Text material) {
    return !given->material.at || text_equal_folded(given->material, material);
}

/* The higher wins. */
static int precedence_of(const GivenDensity *given) {
    return (given->overrides ? 2 : 0) + (given->material.at ? 1 : 0);
}

Density density_choose(const GivenDensities *given, Text material, double stated) {
    Density chosen = {.value = stated};
    EACH (each, *given)
        if ((each->overrides || isnan(stated)) && density_is_for(each, material) &&
            (!chosen.given || precedence_of(each) >= precedence_of(chosen.given)))
            chosen = (Density){.value = each->density, .given = each};
    return chosen;
}
