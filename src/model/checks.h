/* Faults that building the documents would never come across, because each hides a record from the
 * documents. */
#pragma once

#include "model/model.h"

void check_model(const Model *model);

/* Reports the properties among `unattached` whose shape aspects are part of themselves. */
void check_aspect_cycles(const Model *model, const RecordList *unattached);
