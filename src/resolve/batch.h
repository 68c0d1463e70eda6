/* The records that one thread gathers in one pass, packed as field.h describes. */
#pragma once

#include "resolve/field.h"
#include "resolve/types.h"
#include "scan/decoder.h"
#include "scan/reader.h"

typedef VECTOR(Record) Records;

/* Zeroed, it is empty. */
typedef struct {
    Records records;
    Bytes packed;
    Types types;
    Instance instance;
    Census skipped;                /* the records that the first pass did not keep */
    Evidence evidence, body_names; /* what the packed strings show of the code page */
} Batch;

/* Takes the S_RECORD or S_EXTERNAL that `reader` has just given. */
void batch_add(Batch *batch, const Reader *reader, const Statement *statement);
/* Adds all that `reader` gives. */
void batch_fill(Batch *batch, Reader *reader);
/* Orders the records by id, then by place. */
void batch_sort(Batch *batch);
void batch_free(Batch *batch);

/* Merges `from` into `into`, both of which must be sorted. `from` is left empty, and must still be freed. */
void records_merge(Records *into, Records *from);
