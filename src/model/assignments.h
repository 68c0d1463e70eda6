/* Identifiers, classes, dates, people, approvals and the like, assigned to other records. */
#pragma once

#include "model/assignment.h"

Text assignment_kind_name(AssignmentKind kind);

/* An assignment on one subject, not yet read. */
typedef struct {
    const Record *record, *subject;
    const struct AssignmentReader *reader;
} AssignmentLink;

typedef VECTOR(AssignmentLink) AssignmentLinks;

/* The assignments on any of `subjects`, in `ref` order. */
AssignmentLinks assignments_on(Query *q, const Record *const *subjects, size_t count);
/* The assignments on the thing that is assigned, such as an approval's approvers. They never lead back to
 * `assignment`. */
AssignmentLinks assignments_within(Query *q, const Assignment *assignment);
Assignment assignment_of(Query *q, const AssignmentLink *link);
