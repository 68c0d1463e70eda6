/* How a definition relates to others. */
#pragma once

#include "model/placement.h"
#include "model/quantity.h"

typedef struct {
    const Record *usage;
    const Record *child; /* a definition, a reference to one that is elsewhere, or null */
    Quantity quantity;
    bool placed;
    Pose pose;
} Component;

/* The usages that put something directly in it. */
RecordList usages_of(Query *q, const Record *definition);
Component component_of(Query *q, Parent *parent, const Record *usage);
/* The definitions that may be used in its place. */
RecordList substitutes_of(Query *q, const Record *usage);
/* The definitions that have it as a component. */
RecordList users_of(Query *q, const Record *definition);

/* The relationships other than components that start from any of `subjects`. */
RecordList relationships_of(Query *q, const RecordList *subjects);
const Record *related_by(const Query *q, const Record *relationship);
