/* Properties and their representations, and what they can be on. */
#pragma once

#include "model/query.h"

/* What a property is on: the thing itself, its version or product, a shape aspect, or some finer detail. The
 * order is a ranking, and the level that best speaks for the whole thing comes first. */
typedef enum { ON_WHOLE, ON_PRODUCT, ON_ASPECT, ON_DETAIL } PropertyLevel;

/* Something that properties can be on. */
typedef struct {
    const Record *record;
    PropertyLevel level; /* of the properties on it */
    PropertyLevel own;   /* of the record itself, if it is a property */
} Subject;

typedef VECTOR(Subject) Subjects;

/* The `wholes` (a thing, then its version and product if it is a definition) and all that is part of them:
 * shapes, aspects, dimensions and properties. */
Subjects subjects_of(Query *q, const Record *const *wholes, size_t count);
/* Keeps only the properties, in `ref` order. */
void subjects_keep_properties(const Query *q, Subjects *subjects);

typedef struct {
    const Record *record, *subject, *general;
    PropertyLevel level;
    Text name, description, general_name;
    bool is_material;
} Property;

/* Reads a property, and marks it as shown, so that it is not listed as unattached. */
Property property_of(Query *q, const Record *record, PropertyLevel level);
/* What to call a property by itself. It may be blank. */
Text property_title(Query *q, const Record *record);

typedef struct {
    const Property *property;
    const Record *record, *context;
    const Record *const *links; /* that tie it to the property */
    size_t link_count;
    Text name, qualifier;
} Representation;

typedef VECTOR(Representation) Representations;

Representations representations_of(Query *q, const Property *property);
