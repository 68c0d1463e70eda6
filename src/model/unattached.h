/* What no definition shows. Ask once all definitions have been read, and for the files before the
 * properties, as a file shows its own. */
#pragma once

#include "model/query.h"

/* Each is a product, and a version of it or null. */
RecordPairs unattached_products(Query *q);
RecordList unattached_files(Query *q);
RecordList unattached_properties(Query *q);
/* Each is a material designation, and what it is for. */
RecordPairs unattached_designations(Query *q);

/* For a view: reports the faults in the properties that it has not read, since one may hide a mass. */
void check_unread_properties(Query *q);
