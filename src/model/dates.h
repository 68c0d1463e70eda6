/* Dates and times in ISO 8601, as precise as they are stated. */
#pragma once

#include "model/query.h"

/* Of a date or a date and time. Missing if it is impossible, which is reported, or in year 0. */
Text date_of(Query *q, const Record *record);
/* Of what the attribute leads to; for an event that is its name. */
Text date_at(Query *q, const Record *record, Attribute attribute);
