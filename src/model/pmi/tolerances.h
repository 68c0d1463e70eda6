/* Geometric tolerances, and the datums in their frames. */
#pragma once

#include "model/pmi/features.h"
#include "model/pmi/values.h"

typedef struct {
    Text modifier;
    Drawn drawn;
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

/* The space within which the feature must lie. */
typedef struct {
    Text form;
    Text direction, orientation; /* such as parallel, with regard to its `datums` */
    Drawn projected, offset, angle;
    DatumReferences datums;
    bool is_non_uniform;
} Zone;

/* All its lengths are in the magnitude's unit. An angle keeps its own. */
typedef struct {
    const Record *record, *composite_under;
    Text kind, name, per_shape;
    Drawn magnitude, unequal, maximum, per[2];
    Texts modifiers;
    DatumReferences datums; /* in frame order */
    Zone zone;
    Feature on;
} Tolerance;

Tolerance tolerance_of(Query *q, const Record *record);
