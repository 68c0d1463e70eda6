/* The records that the output does not interpret. Whatever is left out is at least counted. */
#pragma once

#include "model/query.h"

/* From now on the query notes which records it reads. */
void unread_watch(Query *q);

typedef VECTOR(Headcount) Headcounts;

/* By entity, in byte order. Ask a watched query, once all else has been written. */
Headcounts unread_entities(Query *q);
