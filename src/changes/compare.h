/* Finding all the changes between two revisions. README.md tells the method. */
#pragma once

#include "changes/change.h"

/* Visits the changes in the order of the new definitions, then the definitions that were added or removed,
 * and last the totals that are derived. Both revisions must be finished. What could not be compared is a
 * warning in `report`.
 */
void changes_visit(const Revision *old, const Revision *new, Report *report, ChangeVisitor *visit,
                   void *context);
