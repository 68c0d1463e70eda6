/* The records that the output does not interpret. Whatever is left out is at least counted. */
#pragma once

#include "model/query.h"

/* From now on the query notes which records it reads. */
void unread_watch(Query *q);

typedef VECTOR(EntityCount) EntityCounts;

/* How many records of each entity were not read, sorted bytewise by name. Call it on a query that was
 * watched, once all else has been written. */
EntityCounts unread_entities(Query *q);
