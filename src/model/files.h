/* Files, and the other documents that are assigned to a definition. */
#pragma once

#include "model/query.h"

/* A part of a document, such as a section. `reference` is the record that assigned it to `subject`. */
typedef struct {
    const Record *record, *reference, *subject;
} Portion;

typedef struct {
    const Record *document;  /* a file, or another document */
    const Record *reference; /* what assigned it, if anything did */
    const Record *subject;
    bool is_whole; /* all of it is assigned, whether or not portions are too */
    VECTOR(Portion) portions;
} Attachment;

typedef VECTOR(Attachment) Attachments;

/* The documents that are assigned to the `subjects`, and those that the first subject consists of; once each,
 * in `ref` order. There must be at least one subject. */
Attachments attachments_of(Query *q, const Record *const *subjects, size_t count);
/* A managed document is a product, with versions and definitions. These are the definitions of the managed
 * document that `document` stands for or, in AP239, is. */
RecordList definitions_of(Query *q, const Record *document);
Text document_type_of(Query *q, const Record *document);
/* Digital, physical or missing. */
Text medium_of(Query *q, const Record *file);
RecordList locations_of(Query *q, const Record *file);

/* A STEP file that a definition refers to, directly or through a managed document. */
typedef struct {
    const Record *file;
    Texts paths; /* as the input spells them, the likeliest first */
} StepReference;

typedef VECTOR(StepReference) StepReferences;

StepReferences step_references_of(Query *q, const RecordList *subjects);
