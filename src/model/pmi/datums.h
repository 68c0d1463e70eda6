/* Datums with their features and targets, notes, and the standards that PMI follows. */
#pragma once

#include "geometry/pose.h"
#include "model/pmi/features.h"
#include "model/pmi/values.h"

/* The records of that class, datum features or datum targets, that establish the datum. */
RecordList datum_sources(Query *q, const Record *datum, Class class);

typedef struct {
    Text id, shape;
    Unit unit;
    double diameter, length, width;
    bool placed;
    Pose pose;
    Feature on;
} Target;

Target target_of(Query *q, const Record *datum, const Record *record);
Texts note_lines(Query *q, const Record *note);
/* The titles of the documents that are assigned to the definition's contexts. */
Texts standards_of(Query *q, const Record *definition);
