/* The traits that come from what is assigned: people, approvals, change requests, documents and the like. */
#pragma once

#include "model/query.h"
#include "model/traits/collector.h"

void note_paperwork(Query *q, TraitCollector *self, const RecordList *lineage);
/* The standards and numbers of a material designation. */
void note_material_paperwork(Query *q, TraitCollector *self, const Record *designation);
