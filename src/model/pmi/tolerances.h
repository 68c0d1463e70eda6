/* Geometric tolerances, and the datums in their frames. */
#pragma once

#include "model/pmi/features.h"
#include "model/pmi/values.h"

typedef struct {
    Text modifier;
    PmiValue drawn;
} ModifierValue;

typedef struct DatumReference DatumReference;
typedef VECTOR(DatumReference) DatumReferences;

struct DatumReference {
    Text id;
    Texts modifiers;
    VECTOR(ModifierValue) values;
    DatumReferences common; /* the members of a common datum, such as A-B */
    double precedence;
};

/* The space within which the feature must lie. */
typedef struct {
    Text form;
    Text direction, orientation; /* such as parallel, with regard to its `datums` */
    PmiValue projected, offset, angle;
    DatumReferences datums;
    bool is_non_uniform;
} Zone;

/* All its lengths are in the magnitude's unit. An angle keeps its own unit. */
typedef struct {
    const Record *record, *composite_under;
    Text kind, name, per_shape;
    PmiValue magnitude, unequal, maximum, per[2];
    Texts modifiers;
    DatumReferences datums; /* in frame order */
    Zone zone;
    Feature on;
} Tolerance;

Tolerance tolerance_of(Query *q, const Record *record);
