/* Files, and the other documents that are assigned to a definition. */
#pragma once

#include "model/builder.h"

/* Adds the `files` and `documents` that are assigned to the `subjects`, or that the first consists of. */
void put_documents(Builder *b, json_t *object, const RecordList *subjects, bool even_empty);
/* `reference` is what assigned it, if anything did. */
json_t *build_file(Builder *b, const Record *file, const Record *reference);

/* A STEP file that a definition refers to, directly or through a managed document. */
typedef struct {
    const Record *file;
    Texts paths; /* as the input spells them, the likeliest first */
} StepReference;

typedef VECTOR(StepReference) StepReferences;

StepReferences step_references_of(Builder *b, const RecordList *subjects);
