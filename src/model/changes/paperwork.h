/* The traits that come from what is assigned: people, approvals, change requests, documents and the like. */
#pragma once

#include "model/changes/noter.h"

void note_paperwork(Noter *self, const RecordList *lineage);
/* The standards and numbers of a material designation. */
void note_material_paperwork(Noter *self, const Record *designation);
