/* What an assembly says of one occurrence deeper down: higher usages and multi-level designators. */
#pragma once

#include "model/placement.h"

typedef struct {
    RecordList path; /* the usages that lead to it, top first; empty if they do not join up */
    bool placed;
    Pose pose; /* in the assembly's frame */
} Occurrence;

/* The records that say such things in this assembly, in `ref` order. */
RecordList occurrences_of(Query *q, const Record *definition);
Occurrence occurrence_of(Query *q, Parent *parent, const Record *record);
