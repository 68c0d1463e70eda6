/* Geometric tolerances, and the datums in their frames. */
#pragma once

#include "model/pmi/features.h"
#include "model/pmi/values.h"

typedef struct {
    Text modifier;
    double value;
} ModifierValue;

typedef struct DatumReference DatumReference;
typedef VECTOR(DatumReference) DatumReferences;

struct DatumReference {
    Text id;
    Texts modifiers;
    VECTOR(ModifierValue) values;
    DatumReferences common;
    double precedence;
};

/* All its numbers are in the magnitude's unit. */
typedef struct {
    const Record *record, *composite_under;
    Text kind, name, zone, per_shape;
    Drawn magnitude, projected, unequal, maximum, per[2];
    Texts modifiers;
    DatumReferences datums; /* in frame order */
    Feature on;
} Tolerance;

Tolerance tolerance_of(Query *q, const Record *record);
