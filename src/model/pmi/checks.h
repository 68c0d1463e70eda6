/* Warning of PMI that is probably not what was meant. */
#pragma once

#include "model/pmi/owners.h"

/* Tells when a part's lengths are in two units, which is usually an exporter's slip. */
void check_pmi_units(Query *q, const RecordList lists[PMI_KINDS]);
