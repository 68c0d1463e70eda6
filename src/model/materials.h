/* What a thing is made of: material designations, and the properties that name a material. */
#pragma once

#include "model/facts.h"

/* Notes a fact for each material that is designated for `subject`. */
void note_designations(Builder *b, const Record *subject, Level level, Facts *facts);
/* Adds `material_designations`, if there are any. */
void put_designations(Builder *b, json_t *object, const Facts *facts);
/* The one material for the summary, or missing. */
Text material_of(const Facts *facts);
