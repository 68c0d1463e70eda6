/* Property trees: property, representations, items. */
#pragma once

#include "model/facts.h"

/* Something that properties can be on. */
typedef struct {
    const Record *record;
    Level level; /* of the properties on it */
    Level own;   /* of itself, if it is a property */
} Subject;

typedef VECTOR(Subject) Subjects;

/* `whole`, `owners` and all that is part of them: shapes, aspects, dimensions and properties. */
Subjects subjects_of(Builder *b, const Record *whole, const RecordList *owners);
/* The properties on `whole`, on `owners` (its version and product) and on all that is part of them. */
json_t *build_properties(Builder *b, const Record *whole, const RecordList *owners, Facts *facts);
/* One by itself. */
json_t *build_property(Builder *b, const Record *property, Level level, Facts *facts);

/* Adds the `attributes`, `attribute_units`, `properties` and `assignments` of a file or a usage. */
void put_characteristics(Builder *b, json_t *object, const Record *record);

/* Adds to `list` the shapes of `record`. */
void add_shapes(Builder *b, RecordList *list, const Record *record);
