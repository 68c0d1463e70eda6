/* Dates and times in ISO 8601, as precise as they are stated. */
#pragma once

#include "model/query.h"

/* The text of a date, or of a date and time. Missing if the year is 0, or if the date is impossible, which is
 * reported. */
Text date_of(Query *q, const Record *record);
/* The text of the date or time that the attribute leads to. If it leads to an event, the event's name. */
Text date_at(Query *q, const Record *record, Attribute attribute);
