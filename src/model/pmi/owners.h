/* Which definition each dimension, tolerance, datum, note, picture and view belongs to. */
#pragma once

#include "model/query.h"

/* PMI_KINDS is their number, and also stands for a record that is no PMI. */
typedef enum { PMI_DIMENSION, PMI_TOLERANCE, PMI_DATUM, PMI_NOTE, PMI_VIEW, PMI_PICTURE, PMI_KINDS } PmiKind;

bool pmi_may_be_in(const Store *store);
/* Fills in the model's `pmi`. */
void pmi_find_owners(Model *model);

/* The definition's records of each kind, in `ref` order. False if it has none, or only views. The pictures
 * are those that stand for no other item. */
bool pmi_records_of(Query *q, const Record *definition, RecordList lists[PMI_KINDS]);
