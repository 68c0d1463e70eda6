/* All that the properties of a definition, a usage or a file say, in short. */
#pragma once

#include "model/properties/facts.h"

/* An item under the name that a user looks it up by. */
typedef struct {
    Text name, unit;
    Scalar value;
    size_t stem;        /* the size of the item's own name, with which `name` begins */
    const Scale *scale; /* of the unit */
    const Record *property;
} NamedValue;

typedef struct {
    RecordList details;    /* the shapes and aspects that something is assigned to */
    RecordList documented; /* `details`, and the properties that something is assigned to */
    Subjects properties;   /* in `ref` order */
    Facts facts;
    VECTOR(NamedValue) attributes; /* no two have one name */
} Characteristics;

/* `wholes` are as for subjects_of(). */
Characteristics characteristics_of(Query *q, const Record *const *wholes, size_t count);
/* The material designations among the facts, in `ref` order. */
Facts designations_in(Query *q, const Facts *facts);
