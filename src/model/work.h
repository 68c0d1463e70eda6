/* What is asked of a product and what is done about it: requirements, change requests and actions. */
#pragma once

#include "model/assignment.h"

/* Each fills in an assignment of its kind. */
void read_requirement(Query *q, Assignment *a);
void read_request(Query *q, Assignment *a);
void read_action(Query *q, Assignment *a);

/* The list of requirements of an assignment that names them through a group. */
Field grouped_requirements(Query *q, const Record *assignment);
