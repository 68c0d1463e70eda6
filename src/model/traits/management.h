/* The traits that come from management data: people, approvals, change requests, documents and the like. */
#pragma once

#include "model/query.h"
#include "model/traits/collector.h"

void note_management_data(Query *q, TraitCollector *self, const RecordList *lineage);
/* The standards and numbers of a material designation. */
void note_material_references(Query *q, TraitCollector *self, const Record *designation);
