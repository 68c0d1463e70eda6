/* The traits that a file states of a definition: its characteristics, paperwork and PMI. */
#pragma once

#include "model/traits/collector.h"

void note_stated(TraitCollector *self, const Record *definition, const RecordList *lineage);
