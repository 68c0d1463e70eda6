/* The faces that an item of PMI applies to, and the picture that shows it. */
#pragma once

#include "model/query.h"

typedef struct {
    const Record *record; /* null after a fault */
    RecordList faces, other;
    size_t count;       /* of the features in a pattern; 0 if it is none, or if that is not certain */
    const char *extent; /* all_around, all_over, between or null */
    size_t visits;      /* the work that it took */
} Feature;

/* Of an aspect, of a shape, or of what a dimension applies to. */
Feature feature_of(Query *q, const Record *record);
/* What a dimension, a tolerance or a note applies to. */
Feature feature_under(Query *q, const Record *item);
bool is_pattern(Query *q, const Record *aspect);
/* The aspects directly in it, each once. */
RecordList members_of_aspect(Query *q, const Record *aspect);
/* Those of the item's annotations; and the first of them, or missing. */
Texts picture_names_of(Query *q, const Record *item);
Text picture_name_of(Query *q, const Record *item);
