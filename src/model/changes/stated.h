/* The traits that a file states of a definition: its characteristics, paperwork and PMI. */
#pragma once

#include "model/changes/noter.h"

void note_stated(Noter *self, const Record *definition, const RecordList *lineage);
