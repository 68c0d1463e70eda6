/* Warning of PMI that is probably not what was meant. */
#pragma once

#include "model/pmi/owners.h"

/* Warns if a part's dimensions and tolerances are in two units of length, which is usually an exporter's
 * slip. */
void check_pmi_units(Query *q, const RecordList lists[PMI_KINDS]);
