/* Collecting the traits of one definition. */
#pragma once

#include "model/traits/trait.h"

/* The share of a measured value that is noise. */
static const double MEASURE_SLACK = 1e-6;

typedef struct {
    Arena *arena;
    Traits traits;
} TraitCollector;

#define PATH(...) .path = {__VA_ARGS__}

/* Adds a trait, with copies of all that it points to. */
void note(TraitCollector *self, Trait trait);
/* These leave out what is blank or not a number. */
void note_text(TraitCollector *self, const char *first, Text second, Text text);
/* For a stated number. Its slack allows for the rounding of the unit that it was converted from. */
void note_number(TraitCollector *self, const char *group, const char *name, double number);

/* `title`, or missing if it is only the instance number, as in "#12". */
Text unless_numbered(Text title, uint64_t ref);
