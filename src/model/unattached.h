/* What no definition shows. Ask once all definitions have been read. Ask for the files before the properties,
 * as a file shows its own properties. */
#pragma once

#include "model/query.h"

/* Each is a product, and a version of it or null. */
RecordPairs unattached_products(Query *q);
RecordList unattached_files(Query *q);
RecordList unattached_properties(Query *q);
/* Each is a material designation, and what it is for. */
RecordPairs unattached_designations(Query *q);

/* Reports the faults in the properties that a view has not read, since such a fault may hide a mass. */
void check_unread_properties(Query *q);
