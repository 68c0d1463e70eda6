/* Files, and the other documents that are assigned to a definition. */
#pragma once

#include "model/query.h"

/* A part of a document, such as a section, and what assigned it to what. */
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

/* What is assigned to the `subjects`, and what the first consists of; once each, in `ref` order. */
Attachments attachments_of(Query *q, const Record *const *subjects, size_t count);
/* The definitions of the managed document that `document` stands for; in AP239 it is that itself. */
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
