/* How a definition relates to others. */
#pragma once

#include "model/placement.h"
#include "model/units/quantity.h"

typedef struct {
    const Record *usage;      /* or a mapped item */
    const Record *occurrence; /* that the usage names in place of the child, if it does */
    const Record *child;      /* a definition, a reference to one that is elsewhere, or null */
    Quantity quantity;
    bool placed;
    Pose pose;
} Component;

Component component_of(Query *q, Parent *parent, const Edge *edge);
Text usage_name_of(Query *q, const Record *usage);
/* The definitions that may be used in place of the usage's component. */
RecordList substitutes_of(Query *q, const Record *usage);
/* The assemblies that have `definition` as a component. */
RecordList users_of(Query *q, const Record *definition);

/* The relationships other than components that start from any of `subjects`. */
RecordList relationships_of(Query *q, const RecordList *subjects);
/* The record at the far end of a relationship. */
const Record *related_by(const Query *q, const Record *relationship);
