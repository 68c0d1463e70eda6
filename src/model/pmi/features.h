/* The faces that an item of PMI applies to, and the picture that shows it. */
#pragma once

#include "model/query.h"

typedef struct {
    const Record *record; /* null after a fault */
    RecordList faces, other;
    size_t count;       /* of the features in a pattern; 0 if this is no pattern, or if uncertain */
    const char *extent; /* all_around, all_over, between or null */
    size_t visits;      /* how many records were looked at to find all this */
} Feature;

/* The feature that an aspect or a shape stands for, or that a dimension applies to. */
Feature feature_of(Query *q, const Record *record);
/* What a dimension, a tolerance or a note applies to. */
Feature feature_under(Query *q, const Record *item);
bool is_pattern(Query *q, const Record *aspect);
/* The aspects that are direct members of `aspect`, each once. */
RecordList members_of_aspect(Query *q, const Record *aspect);
/* The names of the annotations that show the item; and the first of those names, or missing. */
Texts picture_names_of(Query *q, const Record *item);
Text picture_name_of(Query *q, const Record *item);
